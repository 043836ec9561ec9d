#pragma once

#include <hwy/aligned_allocator.h>

#include "core/depth_image.hpp"
#include "sim/sensors/obstacle_boxes.hpp"
#include "sim/sensors/ray_packets.hpp"

namespace racer {

/// Takes exact depth images of the true world. It keeps nothing from one frame to the next, so
/// drones may share one, but threads may not.
class Camera {
 public:
  explicit Camera(const CameraParams& params);

  /// The image is valid until the next call. From inside an obstacle, every depth is zero.
  const DepthImage& capture(const ObstacleBoxes& obstacles, const Pose& pose);
  /// The same, into an image that the caller keeps.
  void capture(const ObstacleBoxes& obstacles, const Pose& pose, DepthImage& image);

 private:
  void place(const Grid& grid, const Vec3& position);
  void aim(const Eigen::Matrix3d& axes);
  [[nodiscard]] Box boundsOfView(const Vec3& position, const Eigen::Matrix3d& axes) const;

  CameraParams params_;
  Vec3 corner_ray_;
  /// The y of each column's ray and the z of each row's, in the body frame.
  Eigen::ArrayXf lefts_;
  Eigen::ArrayXf ups_;
  /// Each holds the x, y and z parts of the rays, then the squared lengths.
  hwy::AlignedFreeUniquePtr<float[]> columns_;
  Eigen::ArrayX4f rows_;
  hwy::AlignedFreeUniquePtr<float[]> nearness_;
  RayFrame frame_;
  DepthImage image_;
};

}  // namespace racer
