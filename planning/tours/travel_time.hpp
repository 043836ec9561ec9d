#pragma once

#include <algorithm>

#include "core/vehicle.hpp"

namespace racer {

/// Reversing a turn costs about as much as going on with it for this long.
constexpr double kTurnMomentumSeconds = 0.5;

inline double yawTime(double from, double to, const Limits& limits) {
  return std::abs(wrapAngle(to - from)) / limits.yaw_rate;
}

/// Seconds to come to rest at `goal` from the present motion, at the limits of speed and
/// acceleration. Sideways motion is cancelled partly on the way.
inline double flightTime(const Setpoint& from, const Vec3& goal, double detour,
                         const Limits& limits) {
  const Vec3 way = goal - from.position;
  const double acceleration = limits.acceleration;
  double distance = way.norm() + detour;
  double speed = way.normalized().dot(from.velocity);
  const double sideways = (from.velocity - speed * way.normalized()).norm();
  if (speed > 0.0 && square(speed) > 2.0 * acceleration * distance) {  // overshoots, and returns
    distance = -distance;
    speed = -speed;
  }
  const double peak = std::min(
      limits.speed, std::sqrt(std::max(0.0, acceleration * distance + square(speed) / 2.0)));
  const double cruise = distance - (2.0 * square(peak) - square(speed)) / (2.0 * acceleration);
  return (2.0 * peak - speed + 0.5 * sideways) / acceleration +
         std::max(0.0, cruise) / limits.speed;
}

/// As t_lb, but from the present motion, and without the final braking, which is seldom flown.
inline double firstLegTime(const Setpoint& from, const Viewpoint& to, double detour,
                           const Limits& limits) {
  const double heading = from.yaw + kTurnMomentumSeconds * from.yaw_rate;
  return std::max(
      flightTime(from, to.position, detour, limits) - 0.5 * limits.speed / limits.acceleration,
      yawTime(heading, to.yaw, limits));
}

/// The consistency term t_con: the angle between the velocity and the way to `goal`.
inline double turnAngle(const Setpoint& state, const Vec3& goal) {
  const Vec3 way = goal - state.position;
  const double scale = way.norm() * state.velocity.norm();
  return scale < 1e-6 ? 0.0 : math::acos(std::clamp(way.dot(state.velocity) / scale, -1.0, 1.0));
}

}  // namespace racer
