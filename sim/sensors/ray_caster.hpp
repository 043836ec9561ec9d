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
  void cast(const ObstacleBoxes& obstacles, const Vec3& position, const Eigen::Matrix3d& axes,
            const PinholeAim& aim, const Box& bounds, DepthImage& image);
  /// A LiDAR reaches far behind walls, so this skips the crowded tiles that nearer ones hide.
  void cast(const ObstacleBoxes& obstacles, const Vec3& position, const Eigen::Matrix3d& axes,
            const LatticeAim& aim, const Box& bounds, DepthImage& image);

 private:
  struct CrowdedTile {
    /// In metres from the sensor.
    Eigen::AlignedBox3f bounds;
    float distance;
    int first;
    int end;
  };

  void place(const Grid& grid, const Vec3& position, const Eigen::Matrix3d& axes);
  void takeImage(DepthImage& image) const;

  /// Its columns are padded to the frame's stride.
  RayTable rays_;
  /// Each holds the x, y and z parts of the rays, then the squared lengths.
  hwy::AlignedFreeUniquePtr<float[]> columns_;
  Eigen::ArrayX4f rows_;
  hwy::AlignedFreeUniquePtr<float[]> nearness_;
  RayFrame frame_;
  std::vector<CrowdedTile> crowded_;
};

}  // namespace racer
