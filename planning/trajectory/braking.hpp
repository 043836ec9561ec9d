#pragma once

#include "planning/trajectory/spline.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// Leaves `flown` at `start` and stops on its path. Steering has the first claim on the
/// acceleration, and braking gets the rest.
PositionSpline stopAlong(const Trajectory& flown, Tick start, double knot_span,
                         const TrajectorySettings& settings);

}  // namespace racer
