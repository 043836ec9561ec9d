#pragma once

#include "core/geometry.hpp"

namespace racer {

/// Eigen's own would take the C library's sine. The axis may have any length, and 0 turns nothing.
inline Eigen::Quaterniond turnAbout(const Vec3& axis, double angle) {
  if (axis.isZero(0)) return Eigen::Quaterniond::Identity();
  const Vec3 along = math::sin(angle / 2) * axis.normalized();
  return {math::cos(angle / 2), along.x(), along.y(), along.z()};
}

}  // namespace racer
