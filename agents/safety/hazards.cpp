#include "agents/safety/hazards.hpp"

#include <algorithm>

#include "agents/safety/blind_spot.hpp"
#include "agents/safety/prediction.hpp"
#include "planning/paths/polyline.hpp"

namespace racer {
namespace {

/// Beyond its stopping time, how long before a conflict a drone gives up replanning.
constexpr double kBrakingMargin = 1.0;
/// How long an uncooperative drone may fly on before its braking tells.
constexpr double kSlowReaction = 0.45;
/// Braking builds up over about twice this time.
constexpr double kBrakeDelay = 0.15;
constexpr double kNoNearer = 0.02;
constexpr Tick kSampleStep = kTicksPerSecond / 20;
/// Beyond the separation, a wider pass still counts as less harm.
constexpr double kSpareRoom = 0.25;
/// Of a guess that a drone reacts slowly, or keeps to a plan that has gone stale.
constexpr double kLessLikely = 0.3;
/// A body that is nearer than this counts as hitting an obstacle. The drone strays a little from
/// its plan, the field rounds corners off, and an obstacle, unlike a drone, never gives way.
constexpr double kObstacleContact = 0.05;

/// 0 at `ample` and 1 at `contact`. The steep rise keeps several wide passes from outweighing a
/// hit.
double harmAt(double distance, double ample, double contact) {
  return square(square(std::max(0.0, ample - distance) / std::max(ample - contact, kNoNearer)));
}

/// Wide drones can overlap deeply, at a harm that no graze would match. So the harm of touching an
/// obstacle grows with the body as theirs does.
double obstacleHarm(double clearance, const SafetyParams& safety) {
  const auto harm_at = [&](double distance) {
    return std::sqrt(harmAt(distance, safety.clearance, safety.body_radius + kObstacleContact));
  };
  const double harm = harm_at(clearance);
  const double of_touching = harm - harm_at(safety.body_radius + kObstacleContact / 2.0);
  const double width = 1.0 + excessRadius(safety.body_radius) / kUsualRadius;
  return harm + (square(square(width)) - 1.0) * std::max(0.0, of_touching);
}

}  // namespace

bool Hazards::isImminent(Tick conflict, double speed, const Limits& limits) const {
  return toSeconds(conflict - now) < speed / limits.acceleration + kBrakingMargin + lateness;
}

std::vector<const FlightPlan*> Hazards::neighbourPlans() const {
  std::vector<const FlightPlan*> plans;
  plans.reserve(neighbours.size());
  for (const Neighbour* other : neighbours) plans.push_back(&other->plan);
  return plans;
}

bool Hazards::allowFlight(const FlightPlan& plan, const TrajectorySettings& settings) const {
  return withinLimits(plan.last(), settings.limits) &&
         keepsDistances(plan.last(), neighbourPlans(), field, settings.safety) &&
         !firstUnseen(plan.last(), settings) && leaveRoomToStop(plan, settings);
}

std::optional<Vec3> Hazards::firstUnseen(const Trajectory& trajectory,
                                         const TrajectorySettings& settings) const {
  std::optional<Vec3> spot = firstBlindSpot(trajectory, field, settings);
  return spot || stale == nullptr ? spot : firstStaleSpot(trajectory, *stale, settings);
}

bool Hazards::allowEscape(const FlightPlan& plan, const TrajectorySettings& settings) const {
  const auto is_in_the_way = [&](const Neighbour* other) {
    if (!other->isHeard()) return false;
    const std::optional<Tick> conflict =
        firstTeammateConflict(plan, other->plan, now, settings.safety);
    return conflict &&
           (other->halted || isImminent(*conflict, settings.limits.speed, settings.limits));
  };
  return withinLimits(plan.last(), settings.limits) &&
         !firstMapConflict(plan.last(), now, field, settings.safety) &&
         std::ranges::none_of(neighbours, is_in_the_way) && clearTheirStops(plan, settings);
}

bool Hazards::leaveRoomToStop(const FlightPlan& plan, const TrajectorySettings& settings) const {
  if (uncooperative.empty()) return true;
  const double speed = plan.flownAt(committed_until).at(committed_until).velocity.norm();
  Polyline ground = {plan.flownAt(now).positionAt(now)};
  double left = stoppingDistance(speed, kBrakeDelay, settings.limits);
  for (Tick time = now; time < committed_until || (left > 0.0 && time < plan.last().end());) {
    time += 2 * kSampleStep;
    const Vec3 position = plan.flownAt(time).positionAt(time);
    if (time > committed_until) left -= (position - ground.back()).norm();
    ground.push_back(position);
  }
  const double setting_off = settings.limits.acceleration * square(kSlowReaction + lateness);
  return std::ranges::all_of(uncooperative, [&](const Track& other) {
    const Vec3 from = other.expectedAt(now);
    const Vec3 to =
        from + stoppingDistance(other.velocity.norm(), kSlowReaction + lateness, settings.limits) *
                   other.velocity.normalized();
    const double gap = distanceToSegment(ground[0], from, to);
    const double separation = settings.safety.separation;
    // A slow drone may set off this way unnoticed, so half of the spare room is left to it.
    const double theirs = by_sight ? std::clamp((gap - separation) / 2.0, 0.0, setting_off) : 0.0;
    const double least = std::min(separation + theirs, gap - kNoNearer);
    return std::ranges::all_of(
        ground, [&](const Vec3& point) { return distanceToSegment(point, from, to) >= least; });
  });
}

bool Hazards::clearTheirStops(const FlightPlan& plan, const TrajectorySettings& settings) const {
  return std::ranges::none_of(uncooperative, [&](const Track& other) {
    const FlightPlan stop = {guessFlight(now, other, kBrakeDelay + lateness, settings.limits),
                             std::nullopt};
    return firstTeammateConflict(plan, stop, now, settings.safety).has_value();
  });
}

double Hazards::harmOf(const FlightPlan& plan, const TrajectorySettings& settings) const {
  const Limits& limits = settings.limits;
  const double radius = settings.safety.body_radius;
  // What comes before the next frame's plan could start, no choice of today's can change.
  std::vector<std::pair<Tick, Vec3>> samples;
  for (Tick time = committed_until; isImminent(now + time - committed_until, limits.speed, limits);
       time += kSampleStep) {
    samples.emplace_back(time, plan.flownAt(time).positionAt(time));
  }
  const auto harm_from = [&](const FlightPlan& other) {
    double least = kUnlimited;
    for (const auto& [time, position] : samples) {
      least = std::min(least, (position - other.flownAt(time).positionAt(time)).norm());
    }
    return harmAt(least, settings.safety.separation + kSpareRoom, 2.0 * radius);
  };

  double clearance = kUnlimited;
  for (const auto& [time, position] : samples)
    clearance = std::min(clearance, field.clearance(position));
  double harm = obstacleHarm(clearance, settings.safety);
  for (const Neighbour* other : neighbours) {
    if (!other->isHeard()) continue;
    const auto is_it = [&](const Track& track) { return isSameDrone(now, track, other->plan); };
    harm +=
        (std::ranges::any_of(uncooperative, is_it) ? kLessLikely : 1.0) * harm_from(other->plan);
  }
  for (const Track& other : uncooperative) {
    harm +=
        harm_from({guessFlight(now, other, kBrakeDelay + lateness, limits), std::nullopt}) +
        kLessLikely * harm_from({guessFlight(now, other, 2.0 * kSlowReaction + lateness, limits),
                                 std::nullopt});
  }
  return harm;
}

}  // namespace racer
