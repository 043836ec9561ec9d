#include "experiments/report/cell_layout.hpp"

#include <algorithm>
#include <map>

#include "core/input_error.hpp"
#include "experiments/fmt_join.hpp"
#include "scenes/readers/input_file.hpp"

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

/// As the manifest spells it.
std::optional<std::string> comparedValue(const Manifest& manifest, const std::string& typed) {
  if (manifest.axes.empty()) return std::nullopt;
  const std::size_t axis = comparedAxis(manifest);
  for (const SweepCell& cell : manifest.cells) {
    const std::string& label = cell.labels[axis];
    if (sameLabel(label, typed) || (label == "inf" && lowerCase(typed) == ".inf")) return label;
  }
  return std::nullopt;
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

std::vector<std::vector<std::size_t>> rivalCells(const Manifest& manifest) {
  const std::size_t axis = comparedAxis(manifest);
  std::map<std::vector<std::string>, std::size_t> places;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t cell = 0; cell < manifest.cells.size(); ++cell) {
    const auto [place, is_new] =
        places.emplace(withoutEntry(manifest.cells[cell].labels, axis), groups.size());
    if (is_new) groups.emplace_back();
    groups[place->second].push_back(cell);
  }
  return groups;
}

void checkAgainst(const Manifest& manifest) {
  if (manifest.against.empty() || comparedValue(manifest, manifest.against)) return;
  if (manifest.axes.empty() || manifest.cells.empty()) {
    throw InputError("'against' names a value of an axis, and the plan has no axis; leave it out");
  }
  const std::size_t axis = comparedAxis(manifest);
  throw InputError(fmt::format("against is {}, but the report compares {}; choose one of: {}",
                               inQuotes(manifest.against), manifest.axes[axis],
                               fmt::join(layOutCells(manifest, axis).values, ", ")));
}

std::string againstLabel(const Manifest& manifest) {
  return comparedValue(manifest, manifest.against.empty() ? "racer" : manifest.against)
      .value_or(manifest.cells.front().labels[comparedAxis(manifest)]);
}

}  // namespace racer
