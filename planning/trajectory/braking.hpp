#pragma once

#include "planning/trajectory/spline.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// Leaves `flown` at `start` and stops on its path. Braking gets the acceleration that steering
/// leaves, and never less than `flown` itself uses there.
PositionSpline stopAlong(const Trajectory& flown, Tick start, double knot_span,
                         const TrajectorySettings& settings);

/// Pushes along the unit vector `way` for `seconds` while it slows, and then stops in a straight
/// line.
PositionSpline hopToRest(const Setpoint& from, const Vec3& way, double seconds, double knot_span,
                         const TrajectorySettings& settings);

}  // namespace racer
