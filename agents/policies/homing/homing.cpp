#include "agents/policies/homing/homing.hpp"

#include <algorithm>

namespace racer {
namespace {

/// An idle team can still find work, as when one drone takes over what another has dropped.
constexpr Tick kQuietBeforeLeaving = 2 * kTicksPerSecond;
constexpr Tick kHomeReplanInterval = kTicksPerSecond / 2;
constexpr double kAtStart = 0.1;
/// A drone that has come no nearer for this long stays where it is.
constexpr Tick kHomePatience = 30 * kTicksPerSecond;
constexpr double kProgress = 0.2;
/// The estimate of height may have drifted, so each descent aims this much lower than the last.
constexpr double kDescentStep = 0.1;
constexpr int kMostDescents = 10;

}  // namespace

Homing::Homing(const Cockpit& cockpit, const HomingParams& params)
    : briefing_(cockpit.onboard.briefing),
      peers_(cockpit.onboard.peers),
      pilot_(cockpit.pilot),
      params_(checked(params)),
      navigator_(briefing_, pilot_, cockpit.onboard.belief, cockpit.onboard.times),
      battery_(cockpit, params.reserve) {}

void Homing::consider(Tick now, bool is_done) {
  if (hasTurnedBack() || pilot_.isHalted()) return;
  if (!is_done) worked_at_ = now;
  recalled_by_battery_ = battery_.mustTurnBack(now);
  const bool team_is_done = now - std::max(worked_at_, peers_.anyBusyAt()) >= kQuietBeforeLeaving;
  if (!recalled_by_battery_ && !(params_.when_done && team_is_done)) return;
  state_ = State::kReturning;
  got_on_at_ = now;
  pilot_.requestWay(std::nullopt);
  pilot_.trustLaunchPad();
}

void Homing::step(Tick now) {
  if (pilot_.isPlanning()) return;
  if (state_ == State::kLanding) return descend(now);
  if (pilot_.isOverFloor()) return;
  const bool gives_way = navigator_.giveWay(now);
  if (state_ == State::kStranded) {
    if (!gives_way) pilot_.brake(now);
  } else if (state_ == State::kAtStart && endsAtStart()) {
    got_on_at_ = now;
    least_left_ = kUnlimited;
  } else if (now - got_on_at_ > kHomePatience) {
    state_ = State::kStranded;
    pilot_.requestWay(std::nullopt);
  } else {
    state_ = State::kReturning;
    if (!gives_way) flyHome(now);
  }
}

void Homing::flyHome(Tick now) {
  if (endsAtStart() && !pilot_.needsReplan()) {
    pilot_.requestWay(std::nullopt);
    if (!pilot_.isHovering(now)) return;
    if (briefing_.stand) {
      descend(now);
    } else {
      state_ = State::kAtStart;
      came_home_ = true;
    }
    return;
  }
  if (now - planned_at_ < kHomeReplanInterval && !pilot_.needsReplan()) return;
  planned_at_ = now;
  // It faces its start on the way, to see what it takes on trust there.
  const Vec3& start = pilot_.start();
  const Setpoint from = pilot_.nextStart(now);
  const Vec3 way = start - from.position;
  const double yaw = way.head<2>().norm() > pilot_.separation() ? headingOf(way) : from.yaw;
  if (navigator_.goTo(now, {start, yaw}, start) == Navigator::Outcome::kNoPath) return;
  if (navigator_.pathLength() < least_left_ - kProgress) {
    least_left_ = navigator_.pathLength();
    got_on_at_ = now;
  }
}

void Homing::descend(Tick now) {
  if (!briefing_.stand || !pilot_.isHovering(now)) return;
  const Vec3 stand = *briefing_.stand + (pilot_.start() - briefing_.starts[briefing_.id].position);
  const Vec3 aim = stand - (descents_ + 1) * kDescentStep * Vec3::UnitZ();
  if (descents_ < kMostDescents && pilot_.land(now, aim)) {
    state_ = State::kLanding;
    ++descents_;
    got_on_at_ = now;
  } else if (now - got_on_at_ > kHomePatience) {
    state_ = State::kStranded;
  }
}

void Homing::touchDown() {
  state_ = State::kLanded;
  came_home_ = true;
  pilot_.halt();
}

bool Homing::endsAtStart() const {
  return (pilot_.restingPlace() - pilot_.start()).norm() < kAtStart;
}

}  // namespace racer
