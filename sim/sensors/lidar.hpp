#pragma once

#include "sim/sensors/ray_caster.hpp"
#include "sim/sensors/scanner.hpp"

namespace racer {

/// Casts all of a scan's rays from one pose, as after a perfect correction for motion.
class Lidar final : public Scanner {
 public:
  /// Throws InputError for values that fail `checkLidar`.
  explicit Lidar(const LidarParams& params);

  void scan(const ObstacleBoxes& obstacles, const Pose& pose, DepthImage& image) override;

 private:
  LidarParams params_;
  RayCaster caster_;
};

}  // namespace racer
