#pragma once

#include <cmath>

namespace racer::api {

/// In the world's frame: SI units, and z is up.
struct Vector {
  double x = 0.0;
  double y = 0.0;
  double z = 0.0;
};

inline double distance(const Vector& from, const Vector& to) {
  return std::hypot(to.x - from.x, to.y - from.y, to.z - from.z);
}

struct State {
  Vector position;
  Vector velocity;
  /// Radians from the x axis, from -π to π.
  double yaw = 0.0;
};

}  // namespace racer::api
