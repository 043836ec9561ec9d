#pragma once

#include "experiments/report/sweep_results.hpp"
#include "experiments/report/table.hpp"

namespace racer {

// Tables of the time to 98% coverage, in which a censored run counts as the slowest.

/// The main figures, few enough for a terminal.
Table rankingTable(const SweepResults& results);
Table timeTo98Table(const SweepResults& results);

}  // namespace racer
