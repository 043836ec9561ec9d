#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

/// Sets the kind of sensor and its model's figures, but not the mount's pitch. Throws InputError
/// for an unknown name.
void applySensor(const Setting& setting, RunConfig& config);

}  // namespace racer
