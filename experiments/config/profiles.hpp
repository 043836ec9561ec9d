#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

/// Sets every parameter in which `tuned` and `paper` differ. Throws InputError for another name.
void applyProfile(const Setting& setting, RunConfig& config);

}  // namespace racer
