#include "estimation/graph/uncertainty.hpp"

#include <queue>

namespace racer {
namespace {

/// Radians. A detection says nothing of the other's heading, but a few along a flight do.
constexpr double kTurnAcrossDetection = 0.03;

struct Step {
  int to;
  Uncertainty added;
};

/// The errors of a chain of steps. A turn moves all that follows, so each is kept with its place.
class Chain {
 public:
  /// Places are level, and relative to the source.
  [[nodiscard]] Chain extended(const Uncertainty& added, const Eigen::Vector2d& place) const {
    Chain longer = *this;
    longer.shifts_ += added.position;
    longer.turns_ += added.yaw;
    longer.moment_ += added.yaw * place;
    longer.inertia_ += added.yaw * place.squaredNorm();
    return longer;
  }
  [[nodiscard]] Uncertainty at(const Eigen::Vector2d& place) const {
    const double swing = inertia_ - 2.0 * moment_.dot(place) + turns_ * place.squaredNorm();
    return {shifts_ + 0.5 * std::max(0.0, swing), turns_};
  }
  /// Never falls as the chain grows. A turn counts as it does a few metres on.
  [[nodiscard]] double cost() const { return shifts_ + 20.0 * turns_; }

 private:
  double shifts_ = 0.0;
  double turns_ = 0.0;
  Eigen::Vector2d moment_ = Eigen::Vector2d::Zero();
  double inertia_ = 0.0;
};

/// The last entry is the common frame, which every start is tied to.
std::vector<std::vector<Step>> stepsOf(const Keyframes& keyframes, std::span<const Tie> ties,
                                       const EstimatorParams& params) {
  const auto count = static_cast<int>(keyframes.all().size());
  std::vector<std::vector<Step>> steps(count + 1);
  const auto join = [&](int one, int other, const Uncertainty& added) {
    steps[one].push_back({other, added});
    steps[other].push_back({one, added});
  };
  for (int i = 0; i < count; ++i) {
    if (keyframes.isFirst(i)) {
      join(i, count, {square(params.start_noise), square(params.start_yaw_noise)});
      continue;
    }
    const double flown = keyframes.all()[i].point.flown - keyframes.all()[i - 1].point.flown;
    join(i - 1, i, {params.driftOver(flown), params.yawDriftOver(flown)});
  }
  for (const Tie& tie : ties) {
    if (tie.measurement.isRange() || tie.strikes > 0) continue;
    const bool is_match = tie.measurement.kind == Measurement::Kind::kMatch;
    join(tie.from, tie.to,
         {tie.variance + params.driftOver(tie.slack(keyframes)),
          square(is_match ? params.match_yaw_noise : kTurnAcrossDetection)});
  }
  return steps;
}

}  // namespace

std::vector<Uncertainty> uncertaintiesFrom(int source, const Keyframes& keyframes,
                                           std::span<const Tie> ties,
                                           const EstimatorParams& params) {
  const std::vector<std::vector<Step>> steps = stepsOf(keyframes, ties, params);
  const auto count = static_cast<int>(keyframes.all().size());
  const auto place_of = [&](int index) -> Eigen::Vector2d {
    return (keyframes.all()[index < count ? index : 0].place() - keyframes.all()[source].place())
        .head<2>();
  };
  std::vector<Chain> chains(steps.size());
  std::vector<double> costs(steps.size(), kUnlimited);
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  open.emplace(costs[source] = 0.0, source);
  while (!open.empty()) {
    const auto [cost, index] = open.top();
    open.pop();
    if (cost > costs[index]) continue;
    for (const Step& step : steps[index]) {
      const Chain chain = chains[index].extended(step.added, place_of(step.to));
      if (chain.cost() >= costs[step.to]) continue;
      chains[step.to] = chain;
      open.emplace(costs[step.to] = chain.cost(), step.to);
    }
  }
  std::vector<Uncertainty> uncertainties;
  uncertainties.reserve(count);
  for (int i = 0; i < count; ++i) uncertainties.push_back(chains[i].at(place_of(i)));
  return uncertainties;
}

}  // namespace racer
