#include "sim/faults/odometry.hpp"

#include <utility>

#include "sim/faults/normal_vector.hpp"

namespace racer {

Odometry::Odometry(const FaultParams& params, Random random, const VehicleState& start)
    : position_drift_(params.position_drift),
      yaw_drift_(params.yaw_drift),
      random_(random),
      true_position_(start.pose.position),
      estimate_(start) {}

void Odometry::follow(const VehicleState& truth) {
  if (position_drift_ == 0.0 && yaw_drift_ == 0.0) {
    estimate_ = truth;
    return;
  }
  const Vec3 step = truth.pose.position - std::exchange(true_position_, truth.pose.position);
  const double spread = std::sqrt(step.norm());
  yaw_error_ += yaw_drift_ * spread * random_.normal();
  const Eigen::Quaterniond turn = yawRotation(yaw_error_);
  estimate_.pose.position += turn * step + position_drift_ * spread * normalVector(random_);
  estimate_.pose.orientation = turn * truth.pose.orientation;
  estimate_.velocity = turn * truth.velocity;
  estimate_.angular_velocity = truth.angular_velocity;
}

}  // namespace racer
