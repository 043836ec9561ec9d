#pragma once

#include <algorithm>

#include "core/sensors/sensor.hpp"

namespace racer {

/// What a level drone's sensor shows: all that the planners know of it.
class FieldOfView {
 public:
  /// The paper's camera.
  FieldOfView() : FieldOfView(SensorParams(), 0.0) {}
  FieldOfView(const SensorParams& sensor, double voxel_size);

  /// A view that reaches less steeply than this up or down sees little from a level ring.
  static constexpr double kLeastLevelSlope = 0.4;

  /// How far it shows every voxel within about a second. Sparse rays may reach further.
  [[nodiscard]] double range() const { return range_; }
  /// The same for a look at one place, which is a local matter however far the sensor sees.
  [[nodiscard]] double localRange() const { return std::min(range_, kLongestLocalRange); }
  /// False if every heading shows about the same.
  [[nodiscard]] bool dependsOnYaw() const { return width_deg_ < kNearlyAllRoundDeg; }
  /// Of the sector that a turn aims. A tilted all-round sensor aims its front half.
  [[nodiscard]] double widthDeg() const { return width_deg_; }
  /// How far the view rises above and falls below the drone for each metre straight ahead.
  /// Either is negative if the level lies outside the view.
  [[nodiscard]] double slopeUp() const { return slope_up_; }
  [[nodiscard]] double slopeDown() const { return slope_down_; }
  [[nodiscard]] double halfHeightSlope() const { return 0.5 * (slope_up_ + slope_down_); }

  /// With `share` of its range, width and height.
  [[nodiscard]] FieldOfView narrowed(double share) const;
  /// For a drone whose heading is the level unit vector `forward`.
  [[nodiscard]] bool contains(const Vec3& offset, const Vec3& forward) const;

 private:
  static constexpr double kNearlyAllRoundDeg = 355.0;
  static constexpr double kLongestLocalRange = 6.0;

  void tilt();

  bool is_pinhole_;
  bool is_all_round_;
  double range_;
  double width_deg_;
  double pitch_;
  /// The cosine and the sine of the pitch.
  Vec3 pitch_direction_;
  /// The edges, in the sensor's frame: the side's level direction, and slopes above and below.
  Vec3 side_;
  double top_;
  double bottom_;
  double slope_up_ = 0.0;
  double slope_down_ = 0.0;
};

}  // namespace racer
