#include "planning/trajectory/trajectory_planner.hpp"

#include <algorithm>

#include "planning/trajectory/avoidance.hpp"
#include "planning/trajectory/braking.hpp"
#include "planning/trajectory/initial_guess.hpp"
#include "planning/trajectory/spline_optimiser.hpp"
#include "planning/trajectory/yaw_profile.hpp"

namespace racer {
namespace {

constexpr double kShortestSpan = 0.1;
/// A turn or a stop is given this many spans at most, which leaves room for its two ends.
constexpr double kUsableSpans = Trajectory::kMaxControlPoints - 14;

constexpr std::array<double, 2> kMildRounds = {0.05, 0.22};
constexpr int kStiffRounds = 5;
constexpr double kStiffening = 3.0;

struct Attempt {
  double pace;
  Side side;
};
constexpr std::array<Attempt, 4> kAttempts = {
    {{1.0, Side::kNatural}, {1.0, Side::kOther}, {0.6, Side::kNatural}, {0.3, Side::kNatural}}};

bool isStill(const Setpoint& state) {
  return state.velocity.isZero(1e-9) && state.acceleration.isZero(1e-9);
}

/// The search for one trajectory.
class Search {
 public:
  Search(const TrajectoryRequest& request, DistanceField& field, const TrajectorySettings& settings)
      : request_(request),
        field_(field),
        settings_(settings),
        shortest_span_(
            std::max(kShortestSpan, longestTurn(request.from, settings) / kUsableSpans)) {}

  [[nodiscard]] std::optional<Trajectory> turnOnTheSpot() const {
    const double knot_span = std::max(shortest_span_, 0.6 * settings_.params.knot_span);
    std::optional<Trajectory> turn = withYaw({knot_span, {request_.from.position}});
    return turn && keepsLimits(*turn) && keepsDistances(*turn) ? turn : std::nullopt;
  }

  [[nodiscard]] std::optional<PositionSpline> guess(const Attempt& attempt) const {
    std::vector<Vec3> path = request_.path;
    PositionSpline spline =
        followPath(request_.from, path, attempt.pace, shortest_span_, settings_);
    const Tick arrival = request_.start + toTicks(0.85 * spline.duration());
    const auto goal = restingPlace(path.back(), arrival, request_, field_, settings_.safety);
    if (!goal) return std::nullopt;
    if (*goal != path.back()) {
      const double moved = (*goal - path.back()).norm();
      while (path.size() > 1 && (path.back() - request_.path.back()).norm() <= moved)
        path.pop_back();
      path.push_back(*goal);
      spline = followPath(request_.from, path, attempt.pace, shortest_span_, settings_);
    }
    const bool met = sidestep(spline, attempt.side, request_, field_, settings_.safety);
    if (!met && attempt.side == Side::kOther) return std::nullopt;
    return spline;
  }

  /// Mild penalties first, to find the shape; then stiffer ones, until the checks pass.
  [[nodiscard]] std::optional<Trajectory> refine(PositionSpline spline) const {
    TrajectoryCost cost(request_, spline.points.back(), shortest_span_, field_, settings_);
    const int evaluations = settings_.params.evaluations;
    for (const double mild : kMildRounds) {
      cost.setStiffness({mild, mild});
      optimise(spline, cost, evaluations);
    }
    Stiffness stiffness;
    for (int round = 0; round < kStiffRounds; ++round) {
      cost.setStiffness(stiffness);
      optimise(spline, cost, evaluations);
      std::optional<Trajectory> trajectory = withYaw(spline);
      if (!trajectory) break;
      const bool limits_kept = keepsLimits(*trajectory);
      const bool distances_kept = keepsDistances(*trajectory);
      if (limits_kept && distances_kept) return trajectory;
      if (!limits_kept) stiffness.limits *= kStiffening;
      if (!distances_kept) stiffness.distances *= kStiffening;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::optional<Trajectory> withYaw(const PositionSpline& spline) const {
    return combine(request_.start, spline, turnToGoal(request_, spline, settings_));
  }
  [[nodiscard]] bool keepsLimits(const Trajectory& trajectory) const {
    return withinLimits(trajectory, settings_.limits);
  }
  [[nodiscard]] bool keepsDistances(const Trajectory& trajectory) const {
    if (firstMapConflict(trajectory, request_.start, field_, settings_.safety)) return false;
    const FlightPlan own = {trajectory, std::nullopt};
    return std::ranges::none_of(request_.teammates, [&](const FlightPlan* teammate) {
      return firstTeammateConflict(own, *teammate, request_.start, settings_.safety).has_value();
    });
  }

  const TrajectoryRequest& request_;
  DistanceField& field_;
  const TrajectorySettings& settings_;
  double shortest_span_;
};

}  // namespace

TrajectoryPlanner::TrajectoryPlanner(const TrajectoryParams& params, const SafetyParams& safety,
                                     const Limits& limits)
    : settings_{checked(params), checked(safety), checked(limits)} {}

std::optional<Trajectory> TrajectoryPlanner::plan(const TrajectoryRequest& request,
                                                  DistanceField& field) const {
  TrajectoryRequest whole = request;
  if (whole.path.empty()) whole.path.push_back(request.from.position);
  const Search search(whole, field, settings_);
  if (isStill(request.from) && (whole.path.back() - request.from.position).isZero(1e-6)) {
    if (auto turn = search.turnOnTheSpot()) return turn;
  }
  for (const Attempt& attempt : kAttempts) {
    const std::optional<PositionSpline> guess = search.guess(attempt);
    if (!guess) continue;
    if (auto trajectory = search.refine(*guess)) return trajectory;
  }
  return std::nullopt;
}

Trajectory TrajectoryPlanner::brake(const Trajectory& flown, Tick start) const {
  const Setpoint from = flown.at(start);
  for (double knot_span = kShortestSpan; knot_span < 100.0; knot_span *= 1.4) {
    auto stop = combine(start, stopAlong(flown, start, knot_span, settings_),
                        stopTurning(from, knot_span, settings_));
    if (stop) return *stop;
  }
  return flown;
}

}  // namespace racer
