#include "experiments/report/run_tables.hpp"

#include <algorithm>

#include "experiments/analysis/statistics/descriptive.hpp"

namespace racer {
namespace {

struct RunColumn {
  std::string name;
  /// Empty to show the value as it was stored.
  std::optional<int> decimals{};
};

Entry entryOf(const SweepCell& cell, const RunRecord& run, const RunColumn& column) {
  if (column.name == "command") return textEntry(repeatCommand(cell, run.seed));
  const std::string text = run.text(column.name);
  if (!column.decimals) return textEntry(text);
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
  std::stable_partition(columns.begin(), columns.end(), [](const RunColumn& column) {
    return !column.name.starts_with(kTimingPrefix);
  });
  return withRuns({}, results, columns);
}

Table runListTable(const SweepResults& results) {
  return withRuns(
      {"runs", "All runs", "Each command repeats its run; add --out DIR to get its files.", {}},
      results,
      {{"status"}, {"exploration_time_s", 1}, {"path_length_m", 1}, {"coverage", 3}, {"command"}});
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
