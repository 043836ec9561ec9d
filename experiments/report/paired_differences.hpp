#pragma once

#include "experiments/report/sweep_results.hpp"
#include "experiments/report/table.hpp"

namespace racer {

/// Each cell's difference from the rival that the manifest's `against` names, seed by seed. It has
/// no rows if no axis varies.
Table pairedDifferencesTable(const SweepResults& results);

}  // namespace racer
