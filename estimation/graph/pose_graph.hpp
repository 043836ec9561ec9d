#pragma once

#include "estimation/graph/uncertainty.hpp"
#include "estimation/solver/graph_problem.hpp"

namespace racer {

/// One drone's estimate of the whole team's flights, in position and yaw. Odometry chains each
/// drone's keyframes, measurements tie the chains together, and the starts hold them to the world.
class PoseGraph {
 public:
  /// Without a solver, it only follows the odometry.
  PoseGraph(std::span<const Viewpoint> starts, const EstimatorParams& params, GraphSolver solver);

  // In any order, and as late as they come.
  void add(const Trackpoint& point) { keyframes_.add(point); }
  void add(const Measurement& measurement);

  /// Takes in what was added, cuts the graph to its size, improves the estimate, and drops the
  /// measurements that have long disagreed with it.
  void solve();

  [[nodiscard]] const Keyframes& keyframes() const { return keyframes_; }
  [[nodiscard]] std::span<const Tie> ties() const { return ties_; }
  /// By keyframe, as seen from the last of `drone`.
  std::vector<Uncertainty> uncertaintiesFor(int drone);

 private:
  void admitMatches();
  [[nodiscard]] GraphProblem::Link linkOf(const Tie& tie) const;
  [[nodiscard]] GraphProblem poseProblem() const;
  void strikeOutliers();

  EstimatorParams params_;
  GraphSolver solver_;
  int team_size_;
  Keyframes keyframes_;
  std::vector<Tie> ties_;
  std::vector<Tie> new_matches_;
};

}  // namespace racer
