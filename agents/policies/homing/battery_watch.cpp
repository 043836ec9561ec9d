#include "agents/policies/homing/battery_watch.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// The way home may take this many times as long as its length at cruising speed.
constexpr double kSlowestReturn = 1.5;
/// A radio may fail on the way, and slow the drone down. It then flies near its top speed.
constexpr double kSlowestMuteReturn = 1.2;
/// Among obstacles a drone gets no faster than it can turn on this radius.
constexpr double kTurnRadius = 2.25;
/// It stops, starts, stops at home, and may land.
constexpr double kChangesOfSpeed = 5.0;

}  // namespace

BatteryWatch::BatteryWatch(const Cockpit& cockpit, double reserve)
    : onboard_(cockpit.onboard),
      pilot_(cockpit.pilot),
      reserve_(reserve),
      position_(pilot_.restingPlace()),
      exit_(position_) {}

bool BatteryWatch::mustTurnBack(Tick now) {
  const double endurance = onboard_.briefing.endurance;
  if (endurance == kUnlimited) return false;
  if (!began_at_) began_at_ = now;
  const Vec3 position = pilot_.setpoint(now).position;
  const double flown = (position - std::exchange(position_, position)).norm();
  if (pilot_.isLaunching()) {
    exit_ = position;
    way_to_exit_ += flown;
  } else {
    way_back_ += flown;
  }

  const double left = endurance - reserve_ - toSeconds(now - *began_at_);
  if (left > secondsHome()) return false;
  const ScopedTimer timer(onboard_.times[Module::kPath]);
  if (const std::optional<Polyline> path = onboard_.belief.paths.find(position, exit_)) {
    way_back_ = lengthOf(*path);
  }
  return left <= secondsHome();
}

double BatteryWatch::secondsHome() const {
  const Limits& limits = pilot_.settings().limits;
  const double speed = std::min(limits.speed, std::sqrt(limits.acceleration * kTurnRadius));
  const double per_metre =
      std::max(kSlowestReturn / speed,
               onboard_.briefing.teamSize() > 1 ? kSlowestMuteReturn / pilot_.muteSpeed() : 0.0);
  return per_metre * (way_back_ + way_to_exit_) + kChangesOfSpeed * speed / limits.acceleration;
}

}  // namespace racer
