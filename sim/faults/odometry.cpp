#include "sim/faults/odometry.hpp"

#include <utility>

#include "sim/faults/normal_vector.hpp"

namespace racer {

LevelTransform startErrorOf(const FaultParams& params, std::uint64_t seed, int drone,
                            const Vec3& start, const Box& box) {
  if (params.start_error == 0.0 && params.start_yaw_error_deg == 0.0) return {};
  Random random(seed, "start error", drone);
  Vec3 told = start;
  for (int axis = 0; axis < 2; ++axis) {
    told[axis] = std::clamp(start[axis] + params.start_error * random.uniform(-1.0, 1.0),
                            std::min(start[axis], box.min()[axis] + kLeastStartRoom),
                            std::max(start[axis], box.max()[axis] - kLeastStartRoom));
  }
  return {start, told, radians(params.start_yaw_error_deg) * random.uniform(-1.0, 1.0)};
}

Odometry::Odometry(const FaultParams& params, Random random, const VehicleState& start,
                   const LevelTransform& start_error)
    : position_drift_(params.position_drift),
      yaw_drift_(params.yaw_drift),
      is_exact_(!params.misleadOdometry()),
      random_(random),
      true_position_(start.pose.position),
      yaw_error_(start_error.yaw()),
      estimate_(start_error(start)) {}

void Odometry::follow(const VehicleState& truth) {
  if (is_exact_) {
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
