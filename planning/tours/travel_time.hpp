#pragma once

#include <algorithm>

#include "core/vehicle.hpp"

namespace racer {

/// The time lower bound t_lb, for a path that is `detour` longer than the straight line.
inline double travelTime(const Viewpoint& from, const Viewpoint& to, double detour,
                         const Limits& limits) {
  return std::max(((to.position - from.position).norm() + detour) / limits.speed,
                  std::abs(wrapAngle(to.yaw - from.yaw)) / limits.yaw_rate);
}

/// The consistency term t_con: the angle between the velocity and the way to `goal`.
inline double turnAngle(const Setpoint& state, const Vec3& goal) {
  const Vec3 way = goal - state.position;
  const double scale = way.norm() * state.velocity.norm();
  return scale < 1e-6 ? 0.0 : std::acos(std::clamp(way.dot(state.velocity) / scale, -1.0, 1.0));
}

}  // namespace racer
