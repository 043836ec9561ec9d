#pragma once

#include <memory>

#include "core/sensors/sensor.hpp"
#include "sim/sensors/obstacle_boxes.hpp"

namespace racer {

/// Takes exact frames of the true world. It keeps nothing from one to the next, so drones may share
/// one, but threads may not.
class Scanner {
 public:
  Scanner() = default;
  Scanner(const Scanner&) = delete;
  Scanner& operator=(const Scanner&) = delete;
  virtual ~Scanner() = default;

  /// Fills the frame that has the image's `number`. The pose is the sensor's. From inside an
  /// obstacle, every depth is zero.
  virtual void scan(const ObstacleBoxes& obstacles, const Pose& pose, DepthImage& image) = 0;

  /// The same, into an image that is valid until the next call.
  const DepthImage& capture(const ObstacleBoxes& obstacles, const Pose& pose,
                            std::int64_t number = 0) {
    image_.number = number;
    scan(obstacles, pose, image_);
    return image_;
  }

 private:
  DepthImage image_;
};

std::unique_ptr<Scanner> makeScanner(const SensorParams& sensor);

}  // namespace racer
