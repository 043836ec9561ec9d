#pragma once

#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

#include "core/math.hpp"

namespace racer {

using Vec3 = Eigen::Vector3d;
using Index3 = Eigen::Vector3i;
using Box = Eigen::AlignedBox3d;
/// Both corners are part of the box.
using IndexBox = Eigen::AlignedBox3i;

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kGravity = 9.81;

/// The body frame has x forward (the camera's axis), y left and z up.
struct Pose {
  Vec3 position = Vec3::Zero();
  Eigen::Quaterniond orientation = Eigen::Quaterniond::Identity();
};

/// A level pose: the paper's q = (p, φ).
struct Viewpoint {
  Vec3 position = Vec3::Zero();
  double yaw = 0.0;
};

constexpr double square(double value) { return value * value; }
constexpr double radians(double degrees) { return degrees * kPi / 180.0; }

template <class Derived>
typename Derived::PlainObject clampNorm(const Eigen::MatrixBase<Derived>& vector, double limit) {
  typename Derived::PlainObject clamped = vector;
  if (const double norm = clamped.norm(); norm > limit) clamped *= limit / norm;
  return clamped;
}

/// The same direction in [-π, π].
inline double wrapAngle(double angle) {
  return std::abs(angle) <= kPi ? angle : std::remainder(angle, 2.0 * kPi);
}

inline double headingOf(const Vec3& direction) { return math::atan2(direction.y(), direction.x()); }

inline Vec3 levelDirection(double yaw) { return {math::cos(yaw), math::sin(yaw), 0.0}; }

inline Eigen::Quaterniond yawRotation(double yaw) {
  return {math::cos(0.5 * yaw), 0.0, 0.0, math::sin(0.5 * yaw)};
}

inline double yawOf(const Eigen::Quaterniond& orientation) {
  return headingOf(orientation * Vec3::UnitX());
}

inline Pose levelPose(const Viewpoint& viewpoint) {
  return {viewpoint.position, yawRotation(viewpoint.yaw)};
}

/// Calls `visit(Index3)` for every index in the box, x fastest.
template <class Visitor>
void forEachIndex(const IndexBox& box, Visitor&& visit) {
  for (int z = box.min().z(); z <= box.max().z(); ++z) {
    for (int y = box.min().y(); y <= box.max().y(); ++y) {
      for (int x = box.min().x(); x <= box.max().x(); ++x) {
        visit(Index3(x, y, z));
      }
    }
  }
}

}  // namespace racer
