#pragma once

#include "planning/trajectory/trajectory.hpp"

namespace racer {

/// From a hover to a hover along a straight line, at a steady yaw and well within the limits.
Trajectory straightFlight(Tick start, const Viewpoint& from, const Vec3& to, const Limits& limits);

}  // namespace racer
