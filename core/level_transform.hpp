#pragma once

#include "core/vehicle.hpp"

namespace racer {

/// A turn about the vertical, and then a shift: all that can differ between two frames that both
/// know where down is.
class LevelTransform {
 public:
  LevelTransform() = default;
  /// Turns by `yaw`, and takes `from` to `to`.
  LevelTransform(const Vec3& from, const Vec3& to, double yaw)
      : yaw_(yaw), cosine_(math::cos(yaw)), sine_(math::sin(yaw)), shift_(to - turn(from)) {}

  [[nodiscard]] double yaw() const { return yaw_; }
  [[nodiscard]] Vec3 turn(const Vec3& way) const {
    return {cosine_ * way.x() - sine_ * way.y(), sine_ * way.x() + cosine_ * way.y(), way.z()};
  }
  [[nodiscard]] Vec3 turnBack(const Vec3& way) const {
    return {cosine_ * way.x() + sine_ * way.y(), cosine_ * way.y() - sine_ * way.x(), way.z()};
  }
  [[nodiscard]] LevelTransform inverse() const { return {shift_, Vec3::Zero(), -yaw_}; }

  Vec3 operator()(const Vec3& point) const { return turn(point) + shift_; }
  Viewpoint operator()(const Viewpoint& pose) const {
    return {(*this)(pose.position), pose.yaw + yaw_};
  }
  Pose operator()(const Pose& pose) const {
    return {(*this)(pose.position), yawRotation(yaw_) * pose.orientation};
  }
  VehicleState operator()(const VehicleState& state) const {
    return {(*this)(state.pose), turn(state.velocity), state.angular_velocity};
  }
  /// First `first`, and then this.
  LevelTransform operator*(const LevelTransform& first) const {
    return {Vec3::Zero(), (*this)(first.shift_), yaw_ + first.yaw_};
  }

 private:
  double yaw_ = 0.0;
  double cosine_ = 1.0;
  double sine_ = 0.0;
  Vec3 shift_ = Vec3::Zero();
};

}  // namespace racer
