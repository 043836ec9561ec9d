#include "agents/safety/evasion.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr int kSwerveDirections = 8;
constexpr double kSwerveDistance = 1.0;
constexpr double kHopHeight = 0.5;
constexpr Tick kApproachHorizon = 3 * kTicksPerSecond;
constexpr Tick kApproachStep = kTicksPerSecond / 20;
/// A swerve that fails the checks must pass this much farther off than braking does.
constexpr double kWorthSwerving = 0.05;

struct Approach {
  /// The least room beyond the separation; negative in a conflict.
  double slack = kUnlimited;
  /// The least true distance, on which contact depends.
  double distance = kUnlimited;
};

Approach closestApproach(const Emergency& emergency, const std::optional<Trajectory>& next,
                         const SafetyParams& safety) {
  const FlightPlan own = {emergency.flown, next};
  Approach closest;
  for (Tick time = emergency.now; time <= emergency.now + kApproachHorizon; time += kApproachStep) {
    const Vec3 position = own.flownAt(time).positionAt(time);
    for (const FlightPlan* other : emergency.others) {
      const Vec3 offset = position - other->flownAt(time).positionAt(time);
      closest.slack =
          std::min(closest.slack, safety.scaledDistance(offset) - safety.separationFrom(*other));
      closest.distance = std::min(closest.distance, offset.norm());
    }
  }
  return closest;
}

/// Free places near where the drone would stop.
std::vector<Vec3> refuges(const Setpoint& from, const TrajectorySettings& settings,
                          DistanceField& field) {
  const Vec3 stop =
      from.position + from.velocity * from.velocity.norm() / (2.0 * settings.limits.acceleration);
  std::vector<Vec3> places;
  for (int i = 0; i < kSwerveDirections; ++i) {
    const double angle = headingOf(from.velocity) + 2.0 * kPi * i / kSwerveDirections;
    places.emplace_back(stop + kSwerveDistance * Vec3(std::cos(angle), std::sin(angle), 0.0));
  }
  for (const double up : {kHopHeight, -kHopHeight}) places.emplace_back(stop + up * Vec3::UnitZ());
  std::erase_if(places, [&](const Vec3& place) {
    return field.clearance(place) < settings.safety.clearance;
  });
  return places;
}

}  // namespace

std::optional<Evasion> evade(const Emergency& emergency, const TrajectoryPlanner& planner,
                             DistanceField& field) {
  const SafetyParams& safety = planner.settings().safety;
  std::optional<Evasion> best = Evasion{planner.brake(emergency.flown, emergency.start), true};
  const Approach braking = closestApproach(emergency, best->trajectory, safety);
  if (braking.slack >= 0.0) return best;

  const Setpoint from = emergency.flown.at(emergency.start);
  const std::vector<Vec3> places = refuges(from, planner.settings(), field);
  const auto swerve = [&](const Vec3& place, std::span<const FlightPlan* const> avoided) {
    return planner.plan({emergency.start, from, {from.position, place}, from.yaw, {}, avoided},
                        field);
  };
  for (const Vec3& place : places) {
    if (auto checked = swerve(place, emergency.others)) return Evasion{std::move(*checked)};
  }

  double farthest = braking.distance;
  const double flying_on = closestApproach(emergency, std::nullopt, safety).distance;
  if (flying_on > farthest && !firstMapConflict(emergency.flown, emergency.now, field, safety)) {
    farthest = flying_on;
    best.reset();
  }
  if (farthest >= safety.separation) return best;
  for (const Vec3& place : places) {
    std::optional<Trajectory> trajectory = swerve(place, {});
    if (!trajectory) continue;
    const double distance = closestApproach(emergency, trajectory, safety).distance;
    if (distance <= farthest + kWorthSwerving) continue;
    farthest = distance;
    best = Evasion{std::move(*trajectory)};
  }
  return best;
}

}  // namespace racer
