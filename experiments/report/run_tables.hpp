#pragma once

#include "experiments/report/sweep_results.hpp"
#include "experiments/report/table.hpp"

namespace racer {

// Tables with a row for each run.

/// runs.csv: the axes, the seed, and every value kept.
Table allValuesTable(const SweepResults& results);

Table runListTable(const SweepResults& results);
Table failedRunsTable(const SweepResults& results);

}  // namespace racer
