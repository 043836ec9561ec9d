#include "sim/sensors/lidar.hpp"

namespace racer {
namespace {

RayTable firstRaysOf(const LidarParams& params) {
  checkLidar(params);
  return raysOf(latticeOf(params, 0));
}

}  // namespace

Lidar::Lidar(const LidarParams& params)
    : params_(params), caster_(firstRaysOf(params), params.range) {}

void Lidar::scan(const ObstacleBoxes& obstacles, const Pose& pose, DepthImage& image) {
  const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix();
  const LatticeAim aim = {latticeOf(params_, image.number),
                          {toFloats(axes.col(0)), toFloats(axes.col(1)), toFloats(axes.col(2))}};
  const Box sphere(pose.position.array() - params_.range, pose.position.array() + params_.range);
  caster_.setRays(raysOf(aim.lattice));
  caster_.cast(obstacles, pose.position, axes, aim, sphere, image);
}

}  // namespace racer
