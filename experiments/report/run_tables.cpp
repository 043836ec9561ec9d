#include "experiments/report/run_tables.hpp"

#include <algorithm>
#include <array>

#include "experiments/analysis/statistics/descriptive.hpp"
#include "experiments/report/run_measures.hpp"

namespace racer {
namespace {

/// Scripts cut runs.csv by position, so these keep their order, and any other column follows them.
// clang-format off
constexpr auto kReleasedColumns = std::to_array<std::string_view>({
    "format_version", "version", "scene", "method", "drones", "scene_seed", "comm_range_m",
    "packet_loss", "latency_s", "max_time_s", "status", "observable_volume_m3", "coverage",
    "mission_time_s", "exploration_time_s", "time_to_95_s", "path_length_m", "collisions",
    "min_clearance_m", "min_separation_m", "max_speed_m_s", "max_acceleration_m_s2",
    "max_yaw_rate_rad_s", "left_box", "digest", "bytes_sent", "bytes_map_chunk",
    "bytes_bookkeeping", "bytes_trajectory", "bytes_status", "bytes_partition_request",
    "bytes_partition_response", "bytes_route", "error", "command", "timing.wall_s", "timing.cpu_s",
    "timing.real_time_factor", "timing.peak_memory_mib", "timing.fis_mean_s", "timing.hgrid_mean_s",
    "timing.path_mean_s", "timing.trajectory_mean_s", "timing.partition_mean_s",
    "timing.camera_mean_s", "timing.fusion_mean_s", "timing.sharing_mean_s",
    "timing.physics_mean_s", "timing.referee_mean_s"});
// clang-format on

struct RunColumn {
  std::string name;
  /// Empty to show the value as it was stored.
  std::optional<int> decimals{};
};

Entry entryOf(const SweepCell& cell, const RunRecord& run, const RunColumn& column) {
  if (column.name == "command") return textEntry(repeatCommand(cell, run.seed));
  const std::string text = run.text(column.name);
  if (!column.decimals) return textEntry(text);
  if (column.name == "time_to_98_s") return numberEntry(timeTo98(run), *column.decimals);
  return numberEntry(numberIn(text).value_or(kUndefined), *column.decimals);
}

Table withRuns(Table table, const SweepResults& results, const std::vector<RunColumn>& columns,
               bool only_failed = false) {
  table.columns = results.manifest.axes;
  table.columns.emplace_back("seed");
  for (const RunColumn& column : columns) table.columns.push_back(column.name);
  for (std::size_t index = 0; index < results.runs.size(); ++index) {
    const SweepCell& cell = results.manifest.cells[index];
    for (const RunRecord& run : results.runs[index]) {
      if (only_failed && run.complete()) continue;
      std::vector<Entry>& row = table.rows.emplace_back();
      for (const std::string& label : cell.labels) row.push_back(textEntry(label));
      row.push_back(textEntry(std::to_string(run.seed)));
      for (const RunColumn& column : columns) row.push_back(entryOf(cell, run, column));
    }
  }
  return table;
}

/// Every run that did not crash has all the fields.
std::vector<std::string> fieldNames(const SweepResults& results) {
  std::vector<std::string> names;
  for (const std::vector<RunRecord>& runs : results.runs) {
    for (const RunRecord& run : runs) {
      if (run.fields.size() <= names.size()) continue;
      names.clear();
      for (const auto& field : run.fields) names.push_back(field.first);
    }
  }
  if (names.empty()) names.emplace_back("status");
  return names;
}

}  // namespace

Table allValuesTable(const SweepResults& results) {
  const std::vector<std::string>& axes = results.manifest.axes;
  std::vector<RunColumn> columns;
  for (const std::string& name : fieldNames(results)) {
    if (name != "seed" && std::ranges::find(axes, name) == axes.end()) columns.push_back({name});
  }
  columns.push_back({"command"});
  std::ranges::stable_sort(columns, {}, [](const RunColumn& column) {
    return std::ranges::find(kReleasedColumns, column.name) - kReleasedColumns.begin();
  });
  return withRuns({}, results, columns);
}

Table runListTable(const SweepResults& results) {
  return withRuns(
      {"runs", "All runs", "Each command repeats its run; add --out DIR to get its files.", {}},
      results,
      {{"status"},
       {"time_to_98_s", 1},
       {"mission_time_s", 1},
       {"coverage", 3},
       {"warnings"},
       {"command"}});
}

Table failedRunsTable(const SweepResults& results) {
  return withRuns({"failed_runs", "Failed runs", "Every run that ended and is not complete.", {}},
                  results,
                  {{"status"},
                   {"coverage", 3},
                   {"mission_time_s", 1},
                   {"collisions", 0},
                   {"error"},
                   {"command"}},
                  true);
}

}  // namespace racer
