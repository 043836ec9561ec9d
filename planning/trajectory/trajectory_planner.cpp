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
constexpr double kLongestSpan = 10.0;
/// A turn is given this many spans at most, which leaves room for its two ends.
constexpr double kUsableSpans = Trajectory::kMaxControlPoints - 14;

/// The stiffness of the rounds before the first check.
constexpr std::array<double, 3> kMildRounds = {0.01, 0.05, 0.22};
constexpr int kStiffRounds = 5;
/// A failed check makes its penalties this much stiffer.
constexpr double kStiffening = 3.0;
constexpr double kJerkTolerance = 1.08;
/// How far a flight may stray from the box round its path and its stopping point.
constexpr double kStray = 1.0;

/// One first guess. They are tried in order, the quickest first.
struct Attempt {
  GuessStyle style;
  Side side;
};
constexpr std::array<Attempt, 4> kAttempts = {{{{1.0, 1.0}, Side::kNatural},
                                               {{1.0, 1.0}, Side::kOther},
                                               {{0.7, 1.5}, Side::kNatural},
                                               {{0.35, 1.5}, Side::kNatural}}};

double highestJerk(const Trajectory& trajectory) {
  const auto& points = trajectory.controlPoints();
  double highest = 0.0;
  for (std::size_t i = 0; i + 3 < points.size(); ++i) {
    const Trajectory::ControlPoint change =
        points[i + 3] - points[i] + 3.0 * (points[i + 1] - points[i + 2]);
    highest = std::max(highest, change.head<3>().norm());
  }
  return highest / (square(trajectory.knotSpan()) * trajectory.knotSpan());
}

/// Ends the path at a spot near its goal, without the corners that are nearer still.
void redirect(std::vector<Vec3>& path, const Vec3& spot) {
  const Vec3 goal = path.back();
  while (path.size() > 1 && (path.back() - goal).norm() <= (spot - goal).norm()) path.pop_back();
  path.push_back(spot);
}

bool isStill(const Setpoint& state) {
  return state.velocity.isZero(1e-9) && state.acceleration.isZero(1e-9);
}

/// The request with a goal, and with only those teammates that could shape the flight.
TrajectoryRequest narrowed(TrajectoryRequest request, std::vector<const FlightPlan*>& nearby,
                           const TrajectorySettings& settings) {
  const Setpoint& from = request.from;
  if (request.path.empty()) request.path.push_back(from.position);
  Box reach(from.position +
            from.velocity * (from.velocity.norm() / (2.0 * settings.limits.acceleration)));
  for (const Vec3& point : request.path) reach.extend(point);
  const double radius =
      std::max(settings.params.separation_aim, settings.safety.separation) + kStray;
  for (const FlightPlan* teammate : request.teammates) {
    if (settings.safety.scaledDistance(reach, teammate->bounds()) < radius + teammate->doubt)
      nearby.push_back(teammate);
  }
  request.teammates = nearby;
  return request;
}

/// The search for one trajectory.
class Search {
 public:
  Search(const TrajectoryRequest& request, DistanceField& field, const TrajectorySettings& settings)
      : all_teammates_(request.teammates),
        request_(narrowed(request, nearby_teammates_, settings)),
        field_(field),
        settings_(settings),
        shortest_span_(std::max(kShortestSpan, turnTime(request, settings) / kUsableSpans)) {}

  /// Empty unless the drone already hovers at its goal, and may stay there.
  [[nodiscard]] std::optional<Trajectory> turnOnTheSpot() const {
    const Vec3 way = request_.path.back() - request_.from.position;
    if (!isStill(request_.from) || !way.isZero(1e-6)) return std::nullopt;
    const double knot_span = std::max(shortest_span_, 0.6 * settings_.params.knot_span);
    std::optional<Trajectory> turn = withYaw({knot_span, {request_.from.position}});
    return turn && keepsLimits(*turn) && keepsDistances(*turn) ? turn : std::nullopt;
  }

  [[nodiscard]] std::optional<PositionSpline> guess(const Attempt& attempt) const {
    std::vector<Vec3> path = request_.path;
    PositionSpline spline =
        followPath(request_.from, path, attempt.style, shortest_span_, settings_);
    const Tick arrival = request_.start + toTicks(0.85 * spline.duration());
    const auto goal = restingPlace(path.back(), arrival, request_, field_, settings_.safety);
    if (!goal) return std::nullopt;
    if (*goal != path.back()) {
      redirect(path, *goal);
      spline = followPath(request_.from, path, attempt.style, shortest_span_, settings_);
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
    return withinLimits(trajectory, settings_.limits) &&
           highestJerk(trajectory) <= kJerkTolerance * settings_.params.jerk;
  }
  [[nodiscard]] bool keepsDistances(const Trajectory& trajectory) const {
    return racer::keepsDistances(trajectory, all_teammates_, field_, settings_.safety);
  }

  std::span<const FlightPlan* const> all_teammates_;
  std::vector<const FlightPlan*> nearby_teammates_;
  TrajectoryRequest request_;
  DistanceField& field_;
  const TrajectorySettings& settings_;
  double shortest_span_;
};

}  // namespace

TrajectoryPlanner::TrajectoryPlanner(const TrajectoryParams& params, const SafetyParams& safety,
                                     const Limits& limits)
    : settings_{checked(params), checked(safety), checked(limits)} {}

TrajectoryPlanner TrajectoryPlanner::tightened(double top_speed, double margin) const {
  TrajectoryPlanner planner = *this;
  auto& [params, safety, limits] = planner.settings_;
  limits.speed = std::min(limits.speed, top_speed);
  for (double* distance :
       {&safety.clearance, &safety.separation, &params.clearance_aim, &params.separation_aim}) {
    *distance += margin;
  }
  return planner;
}

std::optional<Trajectory> TrajectoryPlanner::plan(const TrajectoryRequest& request,
                                                  DistanceField& field) const {
  const Search search(request, field, settings_);
  if (auto turn = search.turnOnTheSpot()) return turn;
  for (const Attempt& attempt : kAttempts) {
    const std::optional<PositionSpline> guess = search.guess(attempt);
    if (!guess) continue;
    if (auto trajectory = search.refine(*guess)) return trajectory;
  }
  return std::nullopt;
}

Trajectory TrajectoryPlanner::brake(const Trajectory& flown, Tick start) const {
  const Setpoint from = flown.at(start);
  // A long stop needs a longer knot span to fit the control points.
  for (double knot_span = kShortestSpan; knot_span < kLongestSpan; knot_span *= 1.4) {
    auto stop = combine(start, stopAlong(flown, start, knot_span, settings_),
                        stopTurning(from, knot_span, settings_));
    if (stop) return *stop;
  }
  return flown;
}

std::optional<Trajectory> TrajectoryPlanner::hop(const Trajectory& flown, Tick start,
                                                 const Vec3& way, double seconds) const {
  const Setpoint from = flown.at(start);
  auto trajectory = combine(start, hopToRest(from, way, seconds, kShortestSpan, settings_),
                            stopTurning(from, kShortestSpan, settings_));
  return trajectory && withinLimits(*trajectory, settings_.limits) ? trajectory : std::nullopt;
}

}  // namespace racer
