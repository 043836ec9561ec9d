#pragma once

#include <algorithm>
#include <array>

#include "core/geometry.hpp"
#include "core/parameters.hpp"

namespace racer {

/// The body of the paper's drone, which the default distances and the scenes are made for.
inline constexpr double kUsualRadius = 0.2;

/// How much larger a body is than the usual one; 0 for a smaller one.
inline double excessRadius(double body_radius) { return std::max(0.0, body_radius - kUsualRadius); }

/// The least distance from a placed start to an obstacle, for the usual body and for any.
inline constexpr double kLeastStartRoom = 0.5;
inline double sureRoomAtStart(double body_radius) {
  return kLeastStartRoom + excessRadius(body_radius);
}

/// Each limit bounds a vector's norm.
struct Limits {
  double speed = 1.5;
  double acceleration = 1.0;
  double yaw_rate = 0.9;

  void declare(ParameterList& list) {
    list.add("speed", speed, "m/s", {0.2, 5}, "Highest speed");
    list.add("acceleration", acceleration, "m/s^2", {0.2, 5}, "Highest acceleration");
    list.add("yaw_rate", yaw_rate, "rad/s", {0.2, 3}, "Highest yaw rate");
  }
};

struct VehicleState {
  Pose pose;
  Vec3 velocity = Vec3::Zero();
  /// In the body frame.
  Vec3 angular_velocity = Vec3::Zero();
};

/// Where a trajectory wants the drone at one instant. Yaw is continuous, not wrapped.
struct Setpoint {
  Vec3 position = Vec3::Zero();
  Vec3 velocity = Vec3::Zero();
  Vec3 acceleration = Vec3::Zero();
  Vec3 jerk = Vec3::Zero();
  double yaw = 0.0;
  double yaw_rate = 0.0;
  double yaw_acceleration = 0.0;
};

/// Newtons.
using RotorThrusts = std::array<double, 4>;

}  // namespace racer
