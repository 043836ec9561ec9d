#pragma once

#include <optional>

#include "core/geometry.hpp"

namespace racer {

/// What a drone tells its coordinator, and through it its neighbours, about itself.
struct DroneStatus {
  Vec3 position = Vec3::Zero();
  Vec3 velocity = Vec3::Zero();
  double yaw = 0.0;
  /// It has looked for work and found none.
  bool idle = false;
  /// The centroid of the cluster that it is flying to.
  std::optional<Vec3> target;
  /// It does no more work: it has failed, or is going home.
  bool halted = false;
};

}  // namespace racer
