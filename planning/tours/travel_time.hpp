#pragma once

#include <algorithm>

#include "core/vehicle.hpp"

namespace racer {

/// Reversing a turn costs about as much as going on with it for this long.
constexpr double kTurnMomentumSeconds = 0.5;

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

/// The consistency term t_con: the angle between the velocity and the way to `goal`.
inline double turnAngle(const Setpoint& state, const Vec3& goal) {
  const Vec3 way = goal - state.position;
  const double scale = way.norm() * state.velocity.norm();
  return scale < 1e-6 ? 0.0 : math::acos(std::clamp(way.dot(state.velocity) / scale, -1.0, 1.0));
}

}  // namespace racer
