#pragma once

#include "experiments/report/sweep_results.hpp"
#include "experiments/report/table.hpp"

namespace racer {

// Tables of statistics. Each row starts with a cell's axes and how many of its runs are complete.

Table overviewTable(const SweepResults& results);
Table successTable(const SweepResults& results);
/// One for each of the times, the path lengths, the coverage and the scores of the maps.
std::vector<Table> metricTables(const SweepResults& results);
/// Mean coverage at about ten round times.
Table progressTable(const SweepResults& results);
/// Mean coverage with its interval, in a row for each cell and second.
Table progressCurvesTable(const SweepResults& results);
Table moduleTimesTable(const SweepResults& results);
Table bandwidthTable(const SweepResults& results);

}  // namespace racer
