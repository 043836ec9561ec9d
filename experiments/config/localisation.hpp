#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

/// Sets the drones' mode, and the noise of the world that goes with it. Throws InputError.
void applyLocalisation(const Setting& setting, RunConfig& config);

}  // namespace racer
