#pragma once

#include "core/random.hpp"
#include "core/vehicle.hpp"
#include "sim/faults/fault_params.hpp"

namespace racer {

/// A drone's estimate of its own state. Like visual-inertial odometry, it drifts in position and
/// yaw as the drone moves, and knows where down is.
class Odometry {
 public:
  Odometry(const FaultParams& params, Random random, const VehicleState& start);

  /// `truth` is one tick after the last.
  void follow(const VehicleState& truth);

  [[nodiscard]] const VehicleState& estimate() const { return estimate_; }

 private:
  double position_drift_;
  double yaw_drift_;
  Random random_;
  Vec3 true_position_;
  double yaw_error_ = 0.0;
  VehicleState estimate_;
};

}  // namespace racer
