#include "sim/referee/pose_errors.hpp"

namespace racer {

/// Welford's running means, as survey coordinates would swamp plain sums.
void PoseErrors::addOwn(const Vec3& estimate, const Vec3& truth) {
  absolute_.add((estimate - truth).squaredNorm());
  const Vec3 surprise = estimate - mean_estimate_;
  mean_estimate_ += surprise / absolute_.count;
  mean_truth_ += (truth - mean_truth_) / absolute_.count;
  covariance_ += surprise.head<2>() * (truth - mean_truth_).head<2>().transpose();
}

LevelTransform PoseErrors::bestFit() const {
  return {mean_truth_, mean_estimate_,
          math::atan2(covariance_(1, 0) - covariance_(0, 1), covariance_.trace())};
}

}  // namespace racer
