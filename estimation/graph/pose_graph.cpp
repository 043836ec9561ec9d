#include "estimation/graph/pose_graph.hpp"

#include <algorithm>

namespace racer {
namespace {

/// In variances. A match that misses by more than the graph's uncertainty explains is false.
constexpr double kMatchGate = 30.0;
/// A tie that misses by more than this, in so many solves in a row, is an outlier. Until then
/// others may join it, and together move a wrong estimate.
constexpr double kOutlierGate = 25.0;
constexpr int kMostStrikes = 8;
/// Metres. A start's height is known, as floors are level.
constexpr double kStartHeightNoise = 0.02;

}  // namespace

PoseGraph::PoseGraph(std::span<const Viewpoint> starts, const EstimatorParams& params,
                     GraphSolver solver)
    : params_(checked(params)),
      solver_(solver),
      team_size_(static_cast<int>(starts.size())),
      keyframes_(starts, params.keyframe_spacing) {}

void PoseGraph::add(const Measurement& measurement) {
  keyframes_.add(measurement.from);
  keyframes_.add(measurement.to);
  Tie tie = {measurement, params_.varianceOf(measurement)};
  if (measurement.kind == Measurement::Kind::kObstructedRange)
    tie.measurement.way.x() -= params_.obstructed_bias;
  (measurement.kind == Measurement::Kind::kMatch ? new_matches_ : ties_).push_back(tie);
}

void PoseGraph::solve() {
  admitMatches();
  keyframes_.thin(std::max(params_.keyframes, params_.keyframes_per_drone * team_size_));
  condense(ties_, keyframes_, params_);
  if (solver_ == nullptr || ties_.empty()) return;
  GraphProblem problem = poseProblem();
  solver_(problem);
  for (int i = 0; i < std::ssize(problem.nodes); ++i)
    keyframes_.place(i, problem.nodes[i].head<3>(), problem.nodes[i].w());
  strikeOutliers();
}

void PoseGraph::admitMatches() {
  if (new_matches_.empty()) return;
  for (Tie& tie : ties_) tie.hang(keyframes_);
  const std::size_t earlier = ties_.size();
  for (Tie& match : new_matches_) {
    match.hang(keyframes_);
    const Uncertainty apart = uncertaintiesFrom(match.from, keyframes_,
                                                std::span(ties_).first(earlier), params_)[match.to];
    const Misfit misfit = misfitOf(match.measurement, keyframes_);
    const double miss = misfit.way.squaredNorm() / (apart.position + 2.0 * match.variance) +
                        square(misfit.turn) / (apart.yaw + 2.0 * square(params_.match_yaw_noise));
    if (miss < kMatchGate) ties_.push_back(match);
  }
  new_matches_.clear();
}

GraphProblem::Link PoseGraph::linkOf(const Tie& tie) const {
  const Measurement& measurement = tie.measurement;
  const double slack = tie.slack(keyframes_);
  // A way swings with the drift of the axes along which it is given.
  const double swing = measurement.isRange()
                           ? 0.0
                           : 0.25 * params_.yawDriftOver(slack) * measurement.way.squaredNorm();
  const double turn_variance = square(params_.match_yaw_noise) + params_.yawDriftOver(slack);
  const bool has_turn = measurement.kind == Measurement::Kind::kMatch;
  return {.from = tie.from,
          .to = tie.to,
          .from_arm = measurement.from.position - keyframes_.all()[tie.from].point.position,
          .to_arm = measurement.to.position - keyframes_.all()[tie.to].point.position,
          .way = measurement.way,
          .turn = measurement.turn,
          .weight = 1.0 / std::sqrt(tie.variance + params_.driftOver(slack) + swing),
          .turn_weight = has_turn ? 1.0 / std::sqrt(turn_variance) : 0.0,
          .is_range = measurement.isRange(),
          .is_robust = true};
}

GraphProblem PoseGraph::poseProblem() const {
  GraphProblem problem;
  problem.iterations = params_.iterations;
  const std::span<const Keyframes::Keyframe> all = keyframes_.all();
  for (int i = 0; i < std::ssize(all); ++i) {
    const Trackpoint& point = all[i].point;
    problem.nodes.emplace_back() << all[i].place(), all[i].frame.yaw();
    if (keyframes_.isFirst(i)) {
      const GraphProblem::Node noise(params_.start_noise, params_.start_noise, kStartHeightNoise,
                                     params_.start_yaw_noise);
      problem.priors.push_back({i,
                                {point.position.x(), point.position.y(), point.position.z(), 0.0},
                                noise.cwiseInverse()});
      continue;
    }
    // The heading drifts all along a step, so on average the step has that of its middle.
    const Vec3 half = 0.5 * (point.position - all[i - 1].point.position);
    const double flown = point.flown - all[i - 1].point.flown;
    problem.links.push_back({.from = i - 1,
                             .to = i,
                             .from_arm = half,
                             .to_arm = -half,
                             .weight = 1.0 / std::sqrt(params_.driftOver(flown)),
                             .turn_weight = 1.0 / std::sqrt(params_.yawDriftOver(flown))});
  }
  for (const Tie& tie : ties_) problem.links.push_back(linkOf(tie));
  return problem;
}

void PoseGraph::strikeOutliers() {
  for (Tie& tie : ties_) {
    const GraphProblem::Link link = linkOf(tie);
    const Misfit misfit = misfitOf(tie.measurement, keyframes_);
    const double miss =
        square(link.weight) * misfit.way.squaredNorm() + square(link.turn_weight * misfit.turn);
    tie.strikes = miss > kOutlierGate ? tie.strikes + 1 : 0;
  }
  std::erase_if(ties_, [](const Tie& tie) { return tie.strikes > kMostStrikes; });
}

std::vector<Uncertainty> PoseGraph::uncertaintiesFor(int drone) {
  for (Tie& tie : ties_) tie.hang(keyframes_);
  return uncertaintiesFrom(keyframes_.lastOf(drone), keyframes_, ties_, params_);
}

}  // namespace racer
