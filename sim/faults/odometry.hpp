#pragma once

#include "core/level_transform.hpp"
#include "core/random.hpp"
#include "sim/faults/fault_params.hpp"

namespace racer {

/// From the world to the frame in which a drone's odometry begins. The team is told of the start as
/// it is in that frame, which is never nearer to a side of the box than a start may be.
LevelTransform startErrorOf(const FaultParams& params, std::uint64_t seed, int drone,
                            const Vec3& start, const Box& box);

/// A drone's estimate of its own state. Like visual-inertial odometry, it drifts in position and
/// yaw as the drone moves, and knows where down is.
class Odometry {
 public:
  Odometry(const FaultParams& params, Random random, const VehicleState& start,
           const LevelTransform& start_error = {});

  /// `truth` is one tick after the last.
  void follow(const VehicleState& truth);

  [[nodiscard]] const VehicleState& estimate() const { return estimate_; }

 private:
  double position_drift_;
  double yaw_drift_;
  bool is_exact_;
  Random random_;
  Vec3 true_position_;
  double yaw_error_;
  VehicleState estimate_;
};

}  // namespace racer
