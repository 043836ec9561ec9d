#include "experiments/report/sweep_results.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <array>

namespace racer {

std::string RunRecord::text(std::string_view column) const {
  for (const auto& [name, value] : fields) {
    if (name == column) return value;
  }
  return {};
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

bool isOutcomeColumn(std::string_view name) {
  constexpr auto kNames = std::to_array<std::string_view>({"format_version",
                                                           "version",
                                                           "max_time_s",
                                                           "status",
                                                           "observable_volume_m3",
                                                           "coverage",
                                                           "mission_time_s",
                                                           "exploration_time_s",
                                                           "time_to_95_s",
                                                           "path_length_m",
                                                           "collisions",
                                                           "min_clearance_m",
                                                           "min_separation_m",
                                                           "max_speed_m_s",
                                                           "max_acceleration_m_s2",
                                                           "max_yaw_rate_rad_s",
                                                           "left_box",
                                                           "digest",
                                                           "error",
                                                           "command"});
  return name.starts_with(kTimingPrefix) || name.starts_with("bytes_") ||
         std::ranges::find(kNames, name) != kNames.end();
}

}  // namespace racer
