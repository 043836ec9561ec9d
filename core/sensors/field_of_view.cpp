#include "core/sensors/field_of_view.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Rays this many voxels apart leave no gap for long, as the pattern shifts and the drone moves.
constexpr double kWidestGap = 2.0;
constexpr double kLeastDenseRange = 2.0;
constexpr double kNearlyLevelDeg = 1.0;
constexpr double kSteepestEdge = radians(85);

double denseRange(const LidarParams& lidar, double voxel_size) {
  const RayLattice lattice = latticeOf(lidar, 0);
  const double dense = kWidestGap * voxel_size / std::max(lattice.row_step, lattice.column_step);
  return std::clamp(dense, kLeastDenseRange, lidar.range);
}

double tilted(double slope, double angle) {
  return angle == 0.0 ? slope : math::tan(std::min(kSteepestEdge, math::atan2(slope, 1.0) + angle));
}

}  // namespace

FieldOfView::FieldOfView(const SensorParams& sensor, double voxel_size)
    : is_pinhole_(!sensor.isLidar()),
      is_all_round_(sensor.isLidar() && sensor.lidar.isAllRound()),
      pitch_(radians(sensor.pitch_deg)),
      pitch_direction_(levelDirection(pitch_)) {
  if (is_pinhole_) {
    range_ = sensor.camera.range;
    width_deg_ = sensor.camera.horizontal_fov_deg;
    side_ = {1.0, sensor.camera.tanHalfWidth(), 0.0};
    top_ = bottom_ = sensor.camera.tanHalfHeight();
  } else {
    const LidarParams& lidar = sensor.lidar;
    range_ = denseRange(lidar, voxel_size);
    const bool is_level = std::abs(sensor.pitch_deg) <= kNearlyLevelDeg;
    width_deg_ = is_level ? lidar.horizontal_fov_deg : std::min(180.0, lidar.horizontal_fov_deg);
    side_ = levelDirection(radians(lidar.horizontal_fov_deg) / 2);
    top_ = math::tan(radians(lidar.highest_deg));
    bottom_ = math::tan(radians(-lidar.lowest_deg));
  }
  tilt();
}

void FieldOfView::tilt() {
  slope_up_ = tilted(top_, -pitch_);
  slope_down_ = tilted(bottom_, pitch_);
}

FieldOfView FieldOfView::narrowed(double share) const {
  FieldOfView view = *this;
  view.range_ *= share;
  view.side_ = is_pinhole_ ? Vec3(1.0, share * side_.y(), 0.0)
                           : levelDirection(share * std::abs(headingOf(side_)));
  view.top_ *= share;
  view.bottom_ *= share;
  view.tilt();
  return view;
}

bool FieldOfView::contains(const Vec3& offset, const Vec3& forward) const {
  const double level = offset.dot(forward);
  const double aside = std::abs(offset.y() * forward.x() - offset.x() * forward.y());
  const double ahead = level * pitch_direction_.x() - offset.z() * pitch_direction_.y();
  const double up = offset.z() * pitch_direction_.x() + level * pitch_direction_.y();
  if (!is_all_round_ && aside * side_.x() > ahead * side_.y()) return false;
  const double run = is_pinhole_ ? ahead : std::sqrt(square(ahead) + square(aside));
  return up <= run * top_ && -up <= run * bottom_ && offset.squaredNorm() <= square(range_);
}

}  // namespace racer
