#include "experiments/report/cell_rows.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

namespace racer {

std::string remarkOn(const SweepResults& results, std::size_t cell) {
  const std::string& reason = results.manifest.cells[cell].not_applicable;
  if (!reason.empty()) return "not applicable: " + reason;
  const int missing = results.missing(cell);
  return missing == 0 ? "" : fmt::format("{} not run yet", missing);
}

Entries cellHeading(const SweepResults& results, std::size_t cell) {
  Entries row;
  for (const std::string& label : results.manifest.cells[cell].labels) {
    row.push_back(textEntry(label));
  }
  row.push_back(numberEntry(static_cast<double>(results.runs[cell].size())));
  row.push_back(numberEntry(countComplete(results.runs[cell])));
  return row;
}

void addHeadingColumns(Table& table, const SweepResults& results) {
  table.columns.insert(table.columns.begin(), {"runs", "complete"});
  const std::vector<std::string>& axes = results.manifest.axes;
  table.columns.insert(table.columns.begin(), axes.begin(), axes.end());
}

Table withCells(Table table, const SweepResults& results,
                const std::function<Entries(const CellRuns&)>& figures) {
  addHeadingColumns(table, results);
  table.columns.emplace_back("remark");
  for (std::size_t cell = 0; cell < results.runs.size(); ++cell) {
    Entries& row = table.rows.emplace_back(cellHeading(results, cell));
    std::ranges::move(figures(results.runs[cell]), std::back_inserter(row));
    row.push_back(textEntry(remarkOn(results, cell)));
  }
  return table;
}

Entries numberEntries(std::initializer_list<double> values, int decimals) {
  Entries entries;
  for (const double value : values) entries.push_back(numberEntry(value, decimals));
  return entries;
}

}  // namespace racer
