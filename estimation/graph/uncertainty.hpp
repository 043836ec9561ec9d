#pragma once

#include "estimation/graph/ties.hpp"

namespace racer {

/// How unsure one keyframe is of another, as variances: square metres on each axis, and square
/// radians.
struct Uncertainty {
  double position = kUnlimited;
  double yaw = kUnlimited;
};

/// From one keyframe to each, along the surest chain of odometry, detections, matches and starts.
/// Ranges and second chains are left out, so it errs on the safe side.
std::vector<Uncertainty> uncertaintiesFrom(int source, const Keyframes& keyframes,
                                           std::span<const Tie> ties,
                                           const EstimatorParams& params);

}  // namespace racer
