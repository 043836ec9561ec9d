#pragma once

#include "experiments/batch/process_pool.hpp"
#include "experiments/batch/sweep_grid.hpp"

namespace racer {

/// Sets up one mission of each cell, and places the team in every other layout, without flying.
/// Throws InputError for the first run that could not start. False if the pool was stopped.
bool checkEveryRunCanStart(const SweepGrid& grid, const ProcessPool& pool);

}  // namespace racer
