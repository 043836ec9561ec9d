#include "agents/safety/uncooperative_rules.hpp"

#include <algorithm>

#include "agents/safety/prediction.hpp"
#include "planning/paths/polyline.hpp"

namespace racer {
namespace {

/// How long a stranger may fly on before its braking tells.
constexpr double kReaction = 0.45;
/// The own braking builds up over about twice this time.
constexpr double kBrakeDelay = 0.15;
constexpr double kNoNearer = 0.02;
constexpr Tick kSampleStep = kTicksPerSecond / 10;
constexpr Tick kMeetingHorizon = 2 * kTicksPerSecond;
constexpr double kDodgeBelow = 2.0 * kBodyRadius + 0.2;
/// Nearly up. The lean decides between two drones at one height.
const Vec3 kUpper(0.05, 0.03, 1.0);

double stoppingDistance(double speed, double delay, const Limits& limits) {
  return speed * delay + square(speed) / (2.0 * limits.acceleration);
}

}  // namespace

bool leavesRoomToStop(const FlightPlan& plan, Tick now, Tick committed,
                      std::span<const Track> strangers, const TrajectorySettings& settings) {
  if (strangers.empty()) return true;
  const double speed = plan.flownAt(committed).at(committed).velocity.norm();
  Polyline ground = {plan.flownAt(now).positionAt(now)};
  double left = stoppingDistance(speed, kBrakeDelay, settings.limits);
  for (Tick time = now; time < committed || (left > 0.0 && time < plan.last().end());) {
    time += kSampleStep;
    const Vec3 position = plan.flownAt(time).positionAt(time);
    if (time > committed) left -= (position - ground.back()).norm();
    ground.push_back(position);
  }
  return std::ranges::all_of(strangers, [&](const Track& stranger) {
    const Vec3 from = stranger.expectedAt(now);
    const Vec3 to = from + stoppingDistance(stranger.velocity.norm(), kReaction, settings.limits) *
                               stranger.velocity.normalized();
    const double least =
        std::min(settings.safety.separation, distanceToSegment(ground[0], from, to) - kNoNearer);
    return std::ranges::all_of(
        ground, [&](const Vec3& point) { return distanceToSegment(point, from, to) >= least; });
  });
}

std::optional<Trajectory> dodge(const FlightPlan& braking, Tick now, Tick start,
                                std::span<const Track> strangers, const TrajectoryPlanner& planner,
                                DistanceField& field) {
  const Track* threat = nullptr;
  double closest = kDodgeBelow;
  for (const Track& stranger : strangers) {
    const Trajectory theirs = guessFlight(now, stranger, kBrakeDelay, planner.settings().limits);
    const Vec3 offset_now = braking.flownAt(now).positionAt(now) - theirs.positionAt(now);
    for (Tick time = now; time <= now + kMeetingHorizon; time += kSampleStep / 2) {
      const double distance =
          (braking.flownAt(time).positionAt(time) - theirs.positionAt(time)).norm();
      if (distance >= std::min(closest, offset_now.norm() - kBodyRadius)) continue;
      closest = distance;
      threat = &stranger;
    }
  }
  if (threat == nullptr) return std::nullopt;
  const Tick soon = now + toTicks(kReaction);
  const Vec3 offset = braking.flownAt(soon).positionAt(soon) - threat->expectedAt(soon);
  return planner.hop(braking.current, start, offset.dot(kUpper) > 0.0, field);
}

}  // namespace racer
