#include "planning/trajectory/trajectory_check.hpp"

#include <algorithm>

#include "planning/trajectory/spline.hpp"

namespace racer {
namespace {

/// Interpolating a distance field can steepen it by up to √3.
constexpr double kSteepestSlope = 1.74;

/// The distance that a drone must keep. For one that begins too near, this is the next of a fixed
/// ladder of rungs below it. The play absorbs noise, and replanning finds the same rung again.
class DistanceFloor {
 public:
  DistanceFloor(double required, double first) : required_(required), floor_(rungBelow(first)) {}

  /// How far `distance` is above the floor. The floor follows a drone that leaves.
  double slack(double distance) {
    if (escaping()) floor_ = std::max(floor_, rungBelow(distance - kRung));
    return distance - floor_;
  }
  [[nodiscard]] bool escaping() const { return floor_ < required_; }

 private:
  static constexpr double kRung = 0.022;

  [[nodiscard]] double rungBelow(double distance) const {
    const double rung = required_ - kRung * std::ceil(std::max(0.0, required_ - distance) / kRung);
    return std::min(rung, distance);  // against rounding
  }

  double required_;
  double floor_;
};

/// The next tick at which a slack that shrinks no faster than `rate` could be used up.
Tick nextLook(Tick time, Tick latest, const DistanceFloor& floor, double slack, double rate) {
  if (rate == 0.0) return latest;
  if (floor.escaping()) return time + 1;
  if (slack >= rate * toSeconds(latest - time)) return latest;
  return time + std::max<Tick>(1, static_cast<Tick>(slack / rate * kTicksPerSecond));
}

/// The speed bound of a plan at `time`, and the next tick at which it changes trajectory, begins
/// to move or comes to rest.
std::pair<double, Tick> legAt(const FlightPlan& plan, Tick time, Tick end) {
  const Trajectory& flown = plan.flownAt(time);
  const Tick handover = plan.next && time < plan.next->start() ? plan.next->start() : end;
  if (time >= flown.end()) return {0.0, handover};
  if (time < flown.start()) return {0.0, std::min(handover, flown.start())};
  return {flown.speedBound(), std::min(handover, flown.end())};
}

/// Whether a quadratic Bézier curve stays in a ball, by halving until its hull does.
template <class Vector>
bool staysWithin(const Vector& first, const Vector& middle, const Vector& last, double radius,
                 int halvings = 10) {
  if (!(first.norm() <= radius && last.norm() <= radius)) return false;
  if (halvings == 0 || middle.norm() <= radius) return true;
  const Vector left = (first + middle) / 2.0;
  const Vector right = (middle + last) / 2.0;
  const Vector centre = (left + right) / 2.0;
  return staysWithin(first, left, centre, radius, halvings - 1) &&
         staysWithin(centre, right, last, radius, halvings - 1);
}

}  // namespace

void SafetyParams::declare(ParameterList& list) {
  list.add("clearance", clearance, "m", {0.05, 0.7},
           "Least distance from a drone's centre to an obstacle or unknown space");
  list.add("separation", separation, "m", {0.1, 3},
           "Least distance between two drones' centres, with height scaled for downwash");
  list.add("downwash", downwash, "", {0.05, 1},
           "Factor on the squared height difference in that distance");
}

std::optional<Tick> firstMapConflict(const Trajectory& trajectory, Tick from, DistanceField& field,
                                     const SafetyParams& safety) {
  const Vec3 first = trajectory.positionAt(from);
  const double rate = kSteepestSlope * trajectory.speedBound();
  DistanceFloor floor(safety.clearance, field.clearance(first));
  for (Tick time = std::max(from, trajectory.start());;) {
    const Vec3 position = trajectory.positionAt(time);
    const double clearance = field.clearance(position);
    const double slack = floor.slack(clearance);
    // The field is flat inside blocked space, where flying on would never count as nearer.
    const bool tunnels = clearance < 0.0 && (position - first).norm() > safety.body_radius;
    if (slack < 0.0 || tunnels) return time;
    if (time >= trajectory.end()) return std::nullopt;
    time = nextLook(time, trajectory.end(), floor, slack, rate);
  }
}

std::optional<Tick> firstTeammateConflict(const FlightPlan& own, const FlightPlan& teammate,
                                          Tick from, const SafetyParams& safety) {
  if (safety.scaledDistance(own.bounds(), teammate.bounds()) >= safety.separationFrom(teammate)) {
    return std::nullopt;
  }
  const auto distance_at = [&](Tick time) {
    return safety.scaledDistance(own.flownAt(time).positionAt(time) -
                                 teammate.flownAt(time).positionAt(time));
  };
  const Tick end = std::max(own.last().end(), teammate.last().end());
  DistanceFloor floor(safety.separationFrom(teammate), distance_at(from));
  for (Tick time = from;;) {
    const double slack = floor.slack(distance_at(time));
    if (slack < 0.0) return time;
    if (time >= end) return std::nullopt;
    const auto [own_speed, own_change] = legAt(own, time, end);
    const auto [other_speed, other_change] = legAt(teammate, time, end);
    const Tick change = std::min(own_change, other_change);
    time = nextLook(time, change, floor, slack, own_speed + other_speed);
  }
}

bool keepsDistances(const Trajectory& trajectory, std::span<const FlightPlan* const> teammates,
                    DistanceField& field, const SafetyParams& safety) {
  if (firstMapConflict(trajectory, trajectory.start(), field, safety)) return false;
  const FlightPlan own = {trajectory, std::nullopt};
  return std::ranges::none_of(teammates, [&](const FlightPlan* teammate) {
    return firstTeammateConflict(own, *teammate, trajectory.start(), safety).has_value();
  });
}

bool withinLimits(const Trajectory& trajectory, const Limits& limits) {
  using Rate = Eigen::Vector4d;
  using YawRate = Eigen::Matrix<double, 1, 1>;
  // A start that is just at the tolerance must not fail by rounding.
  const double tolerance = kLimitTolerance + 1e-6;
  const auto& points = trajectory.controlPoints();
  const double knot_span = trajectory.knotSpan();
  for (std::size_t i = 0; i + kEndPoints < points.size(); ++i) {
    const Rate before = (points[i + 1] - points[i]) / knot_span;
    const Rate middle = (points[i + 2] - points[i + 1]) / knot_span;
    const Rate after = (points[i + 3] - points[i + 2]) / knot_span;
    const Rate first = (before + middle) / 2.0;
    const Rate last = (middle + after) / 2.0;
    // Acceleration is linear over a span, so it peaks at a knot.
    const double acceleration = (middle - before).head<3>().norm() / knot_span;
    const bool kept = acceleration <= tolerance * limits.acceleration &&
                      staysWithin<Vec3>(first.head<3>(), middle.head<3>(), last.head<3>(),
                                        tolerance * limits.speed) &&
                      staysWithin<YawRate>(first.tail<1>(), middle.tail<1>(), last.tail<1>(),
                                           tolerance * limits.yaw_rate);
    if (!kept) return false;
  }
  return true;
}

}  // namespace racer
