#include "agents/policies/viewpoint_flight.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr double kSecondsToLook = 1.0;
constexpr double kViewpointPatience = 4.0;
/// The flight may take this many times as long as its path at top speed.
constexpr double kSlowestFlight = 3.0;
constexpr Tick kViewpointReplanInterval = kTicksPerSecond / 2;

}  // namespace

double ViewpointFlight::secondsFor(double distance, double turn_seconds) const {
  const Limits& limits = onboard_.limits;
  const double flight = distance / limits.speed + std::sqrt(distance / limits.acceleration);
  return kSecondsToLook + std::max(flight, turn_seconds);
}

bool ViewpointFlight::setOut(Tick now, const Viewpoint& goal) {
  goal_ = goal;
  const bool has_path = fly(now);
  const Limits& limits = onboard_.limits;
  deadline_ = now + toTicks(kViewpointPatience + kPi / limits.yaw_rate +
                            kSlowestFlight * navigator_.pathLength() / limits.speed);
  return has_path;
}

bool ViewpointFlight::step(Tick now) {
  if (now > deadline_) return false;
  if (pilot_.needsReplan()) return fly(now);
  if (outcome_ == Navigator::Outcome::kOnItsWay) return !pilot_.isHovering(now);
  return now - planned_at_ < kViewpointReplanInterval || fly(now);
}

bool ViewpointFlight::fly(Tick now) {
  planned_at_ = now;
  outcome_ = navigator_.goTo(now, goal_,
                             goal_.position + onboard_.view.range() * levelDirection(goal_.yaw));
  return outcome_ != Navigator::Outcome::kNoPath;
}

}  // namespace racer
