#pragma once

#include "estimation/estimator_params.hpp"
#include "estimation/graph/keyframes.hpp"

namespace racer {

/// A measurement in the graph, with those that have been merged into it.
struct Tie {
  Measurement measurement;
  /// Of the sensor alone, in square metres.
  double variance = 0.0;
  /// The keyframes that its ends hang on.
  int from = 0;
  int to = 0;
  /// For how many solves in a row it has been far from the estimate.
  int strikes = 0;

  /// Hangs it on the nearest keyframes.
  void hang(const Keyframes& keyframes);
  /// The metres of odometry between its ends and their keyframes.
  [[nodiscard]] double slack(const Keyframes& keyframes) const;
};

/// What a measurement says, less what the estimate does.
struct Misfit {
  Vec3 way = Vec3::Zero();
  double turn = 0.0;
};
Misfit misfitOf(const Measurement& measurement, const Keyframes& keyframes);

/// Hangs all anew, and merges those of a kind that join the same two keyframes and agree. Of those
/// that disagree two stay, so the graph's size follows from its keyframes.
void condense(std::vector<Tie>& ties, const Keyframes& keyframes, const EstimatorParams& params);

}  // namespace racer
