#include "experiments/report/cell_layout.hpp"

#include <algorithm>

#include "core/input_error.hpp"

namespace racer {
namespace {

constexpr std::size_t kMostNames = 28;

/// Adds a name that is new, while there is room.
std::optional<std::size_t> placeAmong(std::vector<std::string>& names, const std::string& name) {
  const auto place = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
  if (place == kMostNames) return std::nullopt;
  if (place == names.size()) names.push_back(name);
  return place;
}

std::vector<std::string> withoutEntry(std::vector<std::string> entries, std::size_t index) {
  if (index < entries.size()) entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(index));
  return entries;
}

bool varies(const Manifest& manifest, std::size_t axis) {
  return std::ranges::any_of(manifest.cells, [&](const SweepCell& cell) {
    return cell.labels[axis] != manifest.cells.front().labels[axis];
  });
}

}  // namespace

CellLayout layOutCells(const Manifest& manifest, std::size_t axis) {
  const std::vector<std::string> others = withoutEntry(manifest.axes, axis);
  CellLayout layout;
  for (std::size_t cell = 0; cell < manifest.cells.size(); ++cell) {
    const std::vector<std::string>& labels = manifest.cells[cell].labels;
    const auto value = placeAmong(layout.values, axis < labels.size() ? labels[axis] : "");
    const auto group =
        placeAmong(layout.groups, describeSettings(others, withoutEntry(labels, axis)));
    layout.cells.resize(layout.groups.size(), decltype(layout.cells)::value_type(kMostNames));
    if (value && group) {
      layout.cells[*group][*value] = cell;
    } else {
      layout.is_whole = false;
    }
  }
  for (auto& group : layout.cells) group.resize(layout.values.size());
  return layout;
}

std::optional<std::size_t> varyingAxis(const Manifest& manifest, std::string_view name) {
  for (std::size_t axis = 0; axis < manifest.axes.size(); ++axis) {
    if (lowerCase(manifest.axes[axis]) == name && varies(manifest, axis)) return axis;
  }
  return std::nullopt;
}

std::size_t comparedAxis(const Manifest& manifest) {
  std::size_t last = 0;
  for (std::size_t axis = 0; axis < manifest.axes.size(); ++axis) {
    if (varies(manifest, axis)) last = axis;
  }
  return varyingAxis(manifest, "method").value_or(last);
}

}  // namespace racer
