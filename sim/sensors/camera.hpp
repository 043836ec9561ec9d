#pragma once

#include "sim/sensors/ray_caster.hpp"
#include "sim/sensors/scanner.hpp"

namespace racer {

class Camera final : public Scanner {
 public:
  explicit Camera(const CameraParams& params);

  void scan(const ObstacleBoxes& obstacles, const Pose& pose, DepthImage& image) override;

 private:
  [[nodiscard]] PinholeAim aimOf(const Eigen::Matrix3d& axes) const;
  [[nodiscard]] Box boundsOfView(const Vec3& position, const Eigen::Matrix3d& axes) const;

  CameraParams params_;
  Vec3 corner_ray_;
  RayCaster caster_;
};

}  // namespace racer
