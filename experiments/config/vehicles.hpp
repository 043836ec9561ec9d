#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

/// Sets the airframe's parameters, apart from its endurance. Throws InputError for an unknown name.
void applyVehicle(const Setting& setting, RunConfig& config);

/// Whether other parameters follow the one with this key.
bool leadsOthers(std::string_view key);

/// After a change of the airframe: moves the distances and gains that had the values for the one
/// `before` to those for the present one. A value that a user chose stays.
void followAirframe(const AirframeParams& before, RunConfig& config);

}  // namespace racer
