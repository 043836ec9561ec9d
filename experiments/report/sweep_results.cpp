#include "experiments/report/sweep_results.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <array>

#include "core/input_error.hpp"
#include "experiments/report/table.hpp"

namespace racer {
namespace {

// clang-format off
constexpr auto kOutcomeColumns = std::to_array<std::string_view>({
    "format_version", "version", "max_time_s", "status", "observable_volume_m3", "coverage",
    "mission_time_s", "exploration_time_s", "time_to_95_s", "time_to_98_s", "time_to_99_s",
    "path_length_m", "mission_path_length_m", "map_recall", "map_false_free", "collisions",
    "min_clearance_m", "min_separation_m", "max_speed_m_s", "max_acceleration_m_s2",
    "max_yaw_rate_rad_s", "left_box", "unchecked_manoeuvres", "warnings", "unseen", "digest",
    "home_time_s", "absolute_position_rmse_m", "relative_position_rmse_m", "map_false_free_offset",
    "map_false_free_aligned", "error", "command"});
// clang-format on

}  // namespace

std::string RunRecord::text(std::string_view column) const {
  for (const auto& [name, value] : fields) {
    if (name == column) return value;
  }
  return {};
}

bool RunRecord::has(std::string_view column) const {
  return std::ranges::any_of(fields, [&](const auto& field) { return field.first == column; });
}

int SweepResults::missing(std::size_t cell) const {
  if (!manifest.cells[cell].not_applicable.empty()) return 0;
  return static_cast<int>(manifest.seeds.size() - runs[cell].size());
}

std::string repeatCommand(const SweepCell& cell, std::uint64_t seed) {
  const std::string layout = cell.layout_follows_seed ? fmt::format(" --scene-seed {}", seed) : "";
  return fmt::format("{}{} --seed {}", cell.command, layout, seed);
}

std::string describeSettings(const std::vector<std::string>& names,
                             const std::vector<std::string>& values) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    text += fmt::format("{}{} {}", i == 0 ? "" : ", ", names[i], values[i]);
  }
  return text;
}

bool sameLabel(const std::string& first, const std::string& second) {
  const bool fractions = (first + second).find('.') != std::string::npos;
  return lowerCase(first) == lowerCase(second) ||
         (fractions && numberIn(first) && numberIn(first) == numberIn(second));
}

bool isOutcomeColumn(std::string_view name) {
  return name.starts_with(kTimingPrefix) || name.starts_with("bytes_") ||
         std::ranges::find(kOutcomeColumns, name) != kOutcomeColumns.end();
}

}  // namespace racer
