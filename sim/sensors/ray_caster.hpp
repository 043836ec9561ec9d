#pragma once

#include <hwy/aligned_allocator.h>

#include "core/sensors/ray_table.hpp"
#include "sim/sensors/ray_packets.hpp"

namespace racer {

inline Float3 toFloats(const Vec3& vector) {
  const Eigen::Vector3f rounded = vector.cast<float>();
  return {rounded.x(), rounded.y(), rounded.z()};
}

/// Casts a table of rays into the true world.
class RayCaster {
 public:
  RayCaster(const RayTable& rays, double range);

  /// The table must have the size of the first.
  void setRays(const RayTable& rays);

  /// From a sensor with these `axes`, whose rays stay in `bounds`.
  template <class Aim>
  void cast(const ObstacleBoxes& obstacles, const Vec3& position, const Eigen::Matrix3d& axes,
            const Aim& aim, const Box& bounds, DepthImage& image) {
    place(obstacles.grid(), position, axes);
    obstacles.forEachRun(bounds,
                         [&](int first, int end) { castRays(frame_, aim, obstacles, first, end); });
    takeImage(image);
  }

 private:
  void place(const Grid& grid, const Vec3& position, const Eigen::Matrix3d& axes);
  void takeImage(DepthImage& image) const;

  /// Its columns are padded to the frame's stride.
  RayTable rays_;
  /// Each holds the x, y and z parts of the rays, then the squared lengths.
  hwy::AlignedFreeUniquePtr<float[]> columns_;
  Eigen::ArrayX4f rows_;
  hwy::AlignedFreeUniquePtr<float[]> nearness_;
  RayFrame frame_;
};

}  // namespace racer
