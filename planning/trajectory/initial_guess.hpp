#pragma once

#include <span>

#include "planning/trajectory/spline.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

struct GuessStyle {
  /// The share of the speed limit.
  double pace = 1.0;
  /// A factor on the number of control points.
  double detail = 1.0;
};

/// The flight of a point mass that chases a spot ahead of it on the path, within the acceleration
/// and speed limits. It cuts corners, and ends at rest on the path's end.
PositionSpline followPath(const Setpoint& from, std::span<const Vec3> path, const GuessStyle& style,
                          double shortest_span, const TrajectorySettings& settings);

}  // namespace racer
