#pragma once

#include <span>

#include "planning/trajectory/spline.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// The flight of a point mass that chases a spot ahead of it on the path, within the acceleration
/// limit and at `pace` times the speed limit. It cuts corners, and ends at rest on the path's end.
PositionSpline followPath(const Setpoint& from, std::span<const Vec3> path, double pace,
                          double shortest_span, const TrajectorySettings& settings);

}  // namespace racer
