#pragma once

#include <optional>

#include "mapping/distance/distance_field.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// The space round a start is presumed free because the sensor is blind above and below. That
/// excuses no bearing in which it has not looked at all. So this gives the first place, beyond the
/// room that a start is sure of, where the body would brush a column of that space with nothing
/// known in it, and which the drone will not have faced in time to stop. One that is already too
/// near may stay or leave.
std::optional<Vec3> firstBlindSpot(const Trajectory& trajectory, const DistanceField& field,
                                   const TrajectorySettings& settings);

}  // namespace racer
