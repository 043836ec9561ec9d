#include "planning/trajectory/yaw_profile.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Nearer than this, the bearing of a point swings too fast to follow.
constexpr double kNearestLook = 0.3;
constexpr double kSameYaw = 1e-9;

/// The end of a growing row of yaw control points.
class Turn {
 public:
  Turn(const Setpoint& from, double knot_span, const TrajectorySettings& settings)
      : max_step_(settings.limits.yaw_rate * knot_span),
        max_change_(settings.params.yaw_acceleration * square(knot_span)),
        yaw_(startPoints(from.yaw, from.yaw_rate, from.yaw_acceleration, knot_span).back()),
        step_((from.yaw_rate + from.yaw_acceleration * knot_span / 2.0) * knot_span),
        next_steps_{-max_step_, max_step_} {
    if (std::abs(step_) > max_step_) curbFirstSpan(from, knot_span, settings.limits.yaw_rate);
  }

  [[nodiscard]] double yaw() const { return yaw_; }
  [[nodiscard]] bool restsAt(double goal) const {
    return std::abs(goal - yaw_) < kSameYaw && std::abs(step_) < kSameYaw;
  }

  /// Takes the step that is nearest to `wanted` within the limits.
  void advance(double wanted) {
    step_ = std::clamp(std::clamp(wanted, next_steps_.min, next_steps_.max), step_ - max_change_,
                       step_ + max_change_);
    yaw_ += step_;
    next_steps_ = {-max_step_, max_step_};
  }
  void approach(double goal) {
    advance(std::copysign(stoppableStep(std::abs(goal - yaw_), max_change_), goal - yaw_));
  }
  [[nodiscard]] bool turning() const { return std::abs(step_) >= kSameYaw; }

  /// The angle equal to `direction` that is nearest to where the turn could stop.
  [[nodiscard]] double unwrap(double direction) const {
    const double stop = yaw_ + step_ * std::max(0.0, std::abs(step_) / max_change_ - 1.0) / 2.0;
    return stop + wrapAngle(direction - stop);
  }

  /// How many more control points it takes until the last two are at `direction`.
  [[nodiscard]] int stepsTo(double direction) const {
    const double goal = unwrap(direction);
    int steps = 0;
    for (Turn turn = *this; !turn.restsAt(goal) && steps < Trajectory::kMaxControlPoints; ++steps) {
      turn.approach(goal);
    }
    return steps;
  }

 private:
  /// The start state can fix a step above the limit. The rate then peaks inside the first span, at
  /// r + α² Δt / 2(α - α'), and the next acceleration α' must hold that peak down.
  void curbFirstSpan(const Setpoint& from, double knot_span, double limit) {
    const double sign = std::copysign(1.0, step_);
    const double acceleration = sign * from.yaw_acceleration;
    if (acceleration <= 0.0) return;
    const double room = std::max((kLimitTolerance * limit - sign * from.yaw_rate), kSameYaw);
    const double rise = std::max(room - (kLimitTolerance - 1.0) * limit / 2.0, room / 2.0);
    const double next = acceleration - square(acceleration) * knot_span / (2.0 * rise);
    const double step = std::clamp(sign * step_ + next * square(knot_span), -max_step_, max_step_);
    (sign > 0.0 ? next_steps_.max : next_steps_.min) = sign * step;
  }

  double max_step_;
  double max_change_;
  double yaw_;
  double step_;
  Range next_steps_;
};

std::vector<double> firstYaws(const Setpoint& from, double knot_span) {
  const auto first = startPoints(from.yaw, from.yaw_rate, from.yaw_acceleration, knot_span);
  return {first.begin(), first.end()};
}

/// Turns towards the point for as long as the goal can still be met by the end of the flight.
void lookOnTheWay(const Vec3& point, double goal_yaw, const PositionSpline& position, Turn& turn,
                  std::vector<double>& yaws) {
  for (int i = kEndPoints; i + 1 < position.size(); ++i) {
    const Vec3 sight = point - position.points[i];
    Turn looking = turn;
    looking.approach(
        turn.unwrap(sight.head<2>().norm() < kNearestLook ? goal_yaw : headingOf(sight)));
    if (i + looking.stepsTo(goal_yaw) + 2 > position.size()) return;
    turn = looking;
    yaws.push_back(turn.yaw());
  }
}

}  // namespace

std::vector<double> turnToGoal(const TrajectoryRequest& request, const PositionSpline& position,
                               const TrajectorySettings& settings) {
  std::vector<double> yaws = firstYaws(request.from, position.knot_span);
  Turn turn(request.from, position.knot_span, settings);
  if (request.look_at) lookOnTheWay(*request.look_at, request.goal_yaw, position, turn, yaws);

  const double goal = turn.unwrap(request.goal_yaw);
  for (int steps = turn.stepsTo(request.goal_yaw); steps > 1; --steps) {
    turn.approach(goal);
    yaws.push_back(turn.yaw());
  }
  return yaws;
}

std::vector<double> stopTurning(const Setpoint& from, double knot_span,
                                const TrajectorySettings& settings) {
  return turnAtRates(from, {}, knot_span, settings);
}

std::vector<double> turnAtRates(const Setpoint& from, std::span<const double> rates,
                                double knot_span, const TrajectorySettings& settings) {
  std::vector<double> yaws = firstYaws(from, knot_span);
  Turn turn(from, knot_span, settings);
  for (const double rate : rates) {
    turn.advance(rate * knot_span);
    yaws.push_back(turn.yaw());
  }
  for (turn.advance(0.0); turn.turning() && yaws.size() < Trajectory::kMaxControlPoints;
       turn.advance(0.0)) {
    yaws.push_back(turn.yaw());
  }
  return yaws;
}

double turnTime(const TrajectoryRequest& request, const TrajectorySettings& settings) {
  const double rate = settings.limits.yaw_rate;
  const double angle = std::abs(wrapAngle(request.goal_yaw - request.from.yaw));
  return angle / rate +
         (rate + 1.5 * std::abs(request.from.yaw_rate)) / settings.params.yaw_acceleration;
}

std::optional<Trajectory> combine(Tick start, const PositionSpline& position,
                                  const std::vector<double>& yaws) {
  const std::size_t count = std::max(position.points.size(), yaws.size());
  if (count + kEndPoints - 1 > Trajectory::kMaxControlPoints) return std::nullopt;
  std::vector<Trajectory::ControlPoint> points(count);
  for (std::size_t i = 0; i < count; ++i) {
    points[i] << position.points[std::min(i, position.points.size() - 1)],
        yaws[std::min(i, yaws.size() - 1)];
    if (!points[i].allFinite()) return std::nullopt;
  }
  return Trajectory(start, position.knot_span, std::move(points));
}

}  // namespace racer
