#pragma once

#include <span>
#include <vector>

#include "core/clock.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// Holds back a detector's false alarms. A drone shows in one frame after another, and they do not.
class DetectionFilter {
 public:
  explicit DetectionFilter(double top_speed) : top_speed_(top_speed) {}

  /// Once a frame. Those of the detections, in the body frame, that follow on from an earlier one.
  std::vector<Vec3> confirm(Tick now, const Pose& pose, std::span<const Vec3> detections);

 private:
  double top_speed_;
  std::vector<std::pair<Tick, Vec3>> earlier_;
  Tick confirmed_at_ = kLongAgo;
};

}  // namespace racer
