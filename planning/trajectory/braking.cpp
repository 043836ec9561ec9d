#include "planning/trajectory/braking.hpp"

#include <algorithm>

namespace racer {
namespace {

/// The time in which steering removes an offset from the path.
constexpr double kSettlingTime = 0.35;
/// Below this speed, what is left of the stop is too short to need steering.
constexpr double kSteeringSpeed = 0.15;
/// The time in which braking removes an excess over the speed of the flown trajectory.
constexpr double kCatchUpTime = 0.15;
constexpr double kOnThePath = 0.04;
constexpr int kJerkDoublings = 4;
constexpr double kAtRest = 1e-9;
/// The least share of the acceleration limit that a hop spends on its way.
constexpr double kHopShare = 0.8;

/// The first time from `time` on at which `flown` stops getting nearer to the point.
Tick passingTime(const Trajectory& flown, Tick time, const Vec3& point) {
  double nearest = (flown.positionAt(time) - point).squaredNorm();
  for (; time < flown.end(); ++time) {
    const double next = (flown.positionAt(time + 1) - point).squaredNorm();
    if (next > nearest) break;
    nearest = next;
  }
  return time;
}

/// The sideways acceleration that holds a drone on the path through `reference`.
Vec3 steering(const Setpoint& reference, const Vec3& position, const Vec3& velocity,
              double settling_time) {
  if (std::min(velocity.norm(), reference.velocity.norm()) < kSteeringSpeed) return Vec3::Zero();
  const double pace = velocity.norm() / reference.velocity.norm();
  const Vec3 wanted = std::min(1.0, square(pace)) * reference.acceleration +
                      (reference.position - position) / square(settling_time) +
                      2.0 * (pace * reference.velocity - velocity) / settling_time;
  const Vec3 heading = velocity.normalized();
  return wanted - wanted.dot(heading) * heading;
}

struct Stop {
  PositionSpline spline;
  /// The farthest that a control point lies beside or beyond the path.
  double deviation = 0.0;
};

Stop followToRest(const Trajectory& flown, Tick start, double knot_span, double limit,
                  double jerk) {
  const Setpoint from = flown.at(start);
  const double max_change = jerk * knot_span;
  const double settling_time = std::max(kSettlingTime, 3.0 * knot_span);

  PositionSpline spline = PositionSpline::startingAt(from, knot_span);
  double deviation = 0.0;
  Vec3 acceleration = from.acceleration;
  Vec3 velocity = from.velocity + acceleration * (knot_span / 2.0);
  Tick passing = std::max(start, flown.start());
  while (spline.size() < Trajectory::kMaxControlPoints) {
    const Vec3 position = spline.points.back();
    passing = passingTime(flown, passing, position);
    const Vec3 at_knot = velocity + acceleration * (knot_span / 2.0);
    const Setpoint reference = flown.at(passing);
    deviation = std::max(deviation, (reference.position - position).norm());
    const Vec3 sideways = steering(reference, position, at_knot, settling_time);
    const double easing = stoppableStep(velocity.norm() / knot_span, max_change);
    const double spare = std::sqrt(std::max(0.0, square(limit) - sideways.squaredNorm()));
    const Vec3 heading = (sideways.isZero() ? velocity : at_knot).normalized();
    // A drone that gets faster than `flown` cannot make its turns, however hard it steers.
    const double needed = -reference.acceleration.dot(heading) +
                          (at_knot.norm() - reference.velocity.norm()) / kCatchUpTime;
    const Vec3 wanted =
        clampNorm(sideways - std::min(easing, std::max(spare, needed)) * heading, limit);

    acceleration += clampNorm(wanted - acceleration, max_change);
    velocity += acceleration * knot_span;
    if (velocity.norm() < kAtRest) break;
    spline.points.emplace_back(position + velocity * knot_span);
  }
  return {spline, deviation};
}

}  // namespace

PositionSpline stopAlong(const Trajectory& flown, Tick start, double knot_span,
                         const TrajectorySettings& settings) {
  const double limit = settings.limits.acceleration;
  double jerk = settings.params.jerk;
  Stop best = followToRest(flown, start, knot_span, limit, jerk);
  // With a high acceleration limit, smoothness must sometimes give way to the checked path.
  for (int i = 0; i < kJerkDoublings && best.deviation > kOnThePath; ++i) {
    jerk *= 2.0;
    Stop sharper = followToRest(flown, start, knot_span, limit, jerk);
    if (sharper.deviation < best.deviation - kOnThePath / 4.0) best = std::move(sharper);
  }
  return best.spline;
}

PositionSpline hopToRest(const Setpoint& from, const Vec3& way, double seconds, double knot_span,
                         const TrajectorySettings& settings) {
  const double limit = settings.limits.acceleration;
  const double max_change = settings.params.jerk * knot_span;
  PositionSpline spline = PositionSpline::startingAt(from, knot_span);
  Vec3 acceleration = from.acceleration;
  Vec3 velocity = from.velocity + acceleration * (knot_span / 2.0);
  while (spline.size() < Trajectory::kMaxControlPoints) {
    const bool hopping = spline.spans() * knot_span < seconds;
    Vec3 wanted = -std::min(limit, stoppableStep(velocity.norm() / knot_span, max_change)) *
                  velocity.normalized();
    if (hopping) {
      const Vec3 slowing =
          clampNorm(wanted - wanted.dot(way) * way, std::sqrt(1.0 - square(kHopShare)) * limit);
      wanted = slowing + std::sqrt(square(limit) - slowing.squaredNorm()) * way;
    }
    acceleration += clampNorm(wanted - acceleration, max_change);
    velocity += acceleration * knot_span;
    if (!hopping && velocity.norm() < kAtRest) break;
    spline.points.emplace_back(spline.points.back() + velocity * knot_span);
  }
  return spline;
}

}  // namespace racer
