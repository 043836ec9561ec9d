#include "sim/sensors/camera.hpp"

namespace racer {

Camera::Camera(const CameraParams& params)
    : params_(checked(params)),
      corner_ray_(1.0, params.tanHalfWidth(), params.tanHalfHeight()),
      caster_(raysOf(params), params.range) {}

void Camera::scan(const ObstacleBoxes& obstacles, const Pose& pose, DepthImage& image) {
  const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix();
  caster_.cast(obstacles, pose.position, axes, aimOf(axes), boundsOfView(pose.position, axes),
               image);
}

PinholeAim Camera::aimOf(const Eigen::Matrix3d& axes) const {
  const auto pixel_axis = [&](int axis, int pixels) {
    return toFloats(0.5 * (pixels - 1) * axes.col(0) -
                    0.5 * pixels / corner_ray_[axis] * axes.col(axis));
  };
  return {toFloats(axes.col(0)), pixel_axis(1, params_.width), pixel_axis(2, params_.height)};
}

Box Camera::boundsOfView(const Vec3& position, const Eigen::Matrix3d& axes) const {
  const Vec3 spread = axes.rightCols<2>().cwiseAbs() * corner_ray_.tail<2>();
  const Vec3 low = (axes.col(0) - spread).cwiseMax(-1.0).cwiseMin(0.0);
  const Vec3 high = (axes.col(0) + spread).cwiseMax(0.0).cwiseMin(1.0);
  return {position + params_.range * low, position + params_.range * high};
}

}  // namespace racer
