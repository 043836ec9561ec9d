#pragma once

#include "experiments/report/run_measures.hpp"
#include "experiments/report/table.hpp"

namespace racer {

// The frame of every table whose rows are about cells.

using Entries = std::vector<Entry>;

/// The cell's axes, and how many of its runs ended and are complete.
Entries cellHeading(const SweepResults& results, std::size_t cell);
void addHeadingColumns(Table& table, const SweepResults& results);
/// Why runs of the cell are absent. Empty if none is.
std::string remarkOn(const SweepResults& results, std::size_t cell);

/// Adds a row for each cell: its heading, its figures and its remark.
Table withCells(Table table, const SweepResults& results,
                const std::function<Entries(const CellRuns&)>& figures);

Entries numberEntries(std::initializer_list<double> values, int decimals);

}  // namespace racer
