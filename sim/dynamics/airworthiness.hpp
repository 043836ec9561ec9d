#pragma once

#include "core/airframe.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// Throws InputError if the rotors cannot give what ordinary level flight at the limits asks of
/// them. An airframe that passes may still break a limit in a rare manoeuvre; the referee warns
/// then.
void checkAirworthiness(const AirframeParams& airframe, const Limits& limits,
                        const TrajectoryParams& trajectory);

}  // namespace racer
