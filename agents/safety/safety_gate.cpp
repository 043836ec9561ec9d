#include "agents/safety/safety_gate.hpp"

#include <algorithm>
#include <utility>

#include "planning/trajectory/straight_flight.hpp"

namespace racer {
namespace {

constexpr double kNeighbourMargin = 2.0;
/// A frame and a planning time, as the margins of the checks allow for.
constexpr Tick kUsualReaction = kTicksPerSecond / 5;
/// A dodge is flown for this long before a policy may replace it.
constexpr Tick kDodgeHold = 3 * kTicksPerSecond / 5;
/// Unchecked motions that follow each other within this time belong to one emergency.
constexpr Tick kSameEmergency = kTicksPerSecond;
constexpr double kErrorFadeSeconds = 2.0;
/// The distances as they are set allow for this much tracking error.
constexpr double kUsualError = 0.05;
constexpr double kMarginStep = 0.02;
/// A drone that is further off its plan than this stops, until its controller has caught up.
constexpr double kLostTrack = 0.3;
/// The widest gap between one trajectory and the next.
constexpr double kSeam = 1e-3;

}  // namespace

SafetyGate::SafetyGate(const Viewpoint& start, DistanceField& field, const Airspace& airspace,
                       const TrajectoryPlanner& planner, Tick planning_ticks)
    : field_(field),
      airspace_(airspace),
      nominal_(planner),
      tightened_(planner),
      planning_ticks_(planning_ticks),
      plan_{Trajectory::hover(0, start), std::nullopt} {}

Hazards SafetyGate::hazards(Tick now) const {
  const double radius = nominal_.settings().params.max_length + kNeighbourMargin;
  return {now,
          nextStartTime(now) + frame_ticks_,
          lateness(),
          field_,
          airspace_.near(now, plan_.flownAt(now).positionAt(now), radius),
          airspace_.uncooperative(),
          airspace_.radio().mustFlyBySight(now),
          stale_ ? &*stale_ : nullptr};
}

double SafetyGate::lateness() const {
  return toSeconds(std::max<Tick>(0, planning_ticks_ + frame_ticks_ - kUsualReaction));
}

bool SafetyGate::isOpen(Tick now) const {
  const Tick start = nextStartTime(now);
  const double top_speed = tightened_.settings().limits.speed;
  const bool is_too_fast =
      top_speed < nominal_.settings().limits.speed &&
      plan_.flownAt(start).at(start).velocity.norm() > kLimitTolerance * top_speed;
  return !is_too_fast && !isOffCourse() && !isOverFloor() &&
         (state_ != State::kDodging || start >= dodge_start_ + kDodgeHold + toTicks(lateness()));
}

bool SafetyGate::isOffCourse() const { return tracking_error_ > kLostTrack; }

void SafetyGate::advance(Tick now, const Vec3& estimated_position, double top_speed,
                         const News& news) {
  const bool was_moving = advanced_at_ < plan_.last().end();
  if (plan_.next && now >= plan_.next->start()) {
    plan_.current = std::move(*plan_.next);
    plan_.next.reset();
  }
  frame_ticks_ = std::min(now - std::exchange(advanced_at_, now), kTicksPerSecond / 2);
  const double old_margin = margin_;
  followTrackingError(now, estimated_position);
  tightened_ = nominal_.tightened(top_speed, margin_);
  if (state_ == State::kTakingOff && now >= plan_.last().end()) state_ = State::kFlying;
  if (isOverFloor()) return;

  // An escape was adopted on weaker terms than a plan, and a withdrawal brings back an old one.
  const bool recheck_all =
      conflict_ || (state_ != State::kFlying && was_moving) || margin_ > old_margin;
  conflict_ = firstConflict(now, {news.map || recheck_all, news.teammates || recheck_all});
  const auto crosses = [&](const Neighbour* other) {
    return !other->isHeard() &&
           firstTeammateConflict(plan_, other->plan, now, tightened_.settings().safety);
  };
  crosses_guess_ = !airspace_.uncooperative().empty() && now < plan_.last().end() &&
                   std::ranges::any_of(hazards(now).neighbours, crosses);
}

void SafetyGate::followTrackingError(Tick now, const Vec3& estimated_position) {
  const double error = (estimated_position - plan_.flownAt(now).positionAt(now)).norm();
  tracking_error_ =
      std::max(error, tracking_error_ * (1.0 - toSeconds(frame_ticks_) / kErrorFadeSeconds));
  const double excess = std::clamp(tracking_error_, kUsualError, kLostTrack) - kUsualError;
  margin_ = kMarginStep * std::ceil(excess / kMarginStep);
}

std::optional<Tick> SafetyGate::firstConflict(Tick now, const News& news) const {
  const SafetyParams& safety = tightened_.settings().safety;
  std::optional<Tick> first;
  if (news.map) first = firstMapConflict(plan_.last(), now, field_, safety);
  if (!news.teammates) return first;
  for (const Neighbour* other : hazards(now).neighbours) {
    if (!other->isHeard()) continue;
    const std::optional<Tick> conflict = firstTeammateConflict(plan_, other->plan, now, safety);
    if (conflict && (!first || *conflict < *first)) first = conflict;
  }
  return first;
}

bool SafetyGate::submit(Tick now, Trajectory trajectory) {
  const Tick start = nextStartTime(now);
  const bool joins_on =
      trajectory.start() == start &&
      (trajectory.positionAt(start) - plan_.current.positionAt(start)).norm() < kSeam;
  if (!joins_on || !isOpen(now) ||
      !hazards(now).allowFlight({plan_.current, trajectory}, tightened_.settings())) {
    return false;
  }
  adopt(std::move(trajectory), State::kFlying);
  return true;
}

Trajectory SafetyGate::straightTo(Tick now, const Vec3& place) const {
  const Tick start = nextStartTime(now);
  const Setpoint from = plan_.current.at(start);
  return straightFlight(start, {from.position, from.yaw}, place, nominal_.settings().limits);
}

void SafetyGate::takeOff(Tick now, const Vec3& start) {
  adopt(straightTo(now, start), State::kTakingOff);
}

bool SafetyGate::land(Tick now, const Vec3& stand) {
  const FlightPlan descent = {plan_.current, straightTo(now, stand)};
  const auto is_in_the_way = [&](const FlightPlan* other) {
    return firstTeammateConflict(descent, *other, now, nominal_.settings().safety).has_value();
  };
  if (plan_.next || now < plan_.current.end() || isOffCourse() ||
      std::ranges::any_of(hazards(now).neighbourPlans(), is_in_the_way)) {
    return false;
  }
  adopt(descent.last(), State::kLanding);
  return true;
}

void SafetyGate::stop(Tick now, bool may_leave_path) {
  if (!plan_.next && !isOverFloor() && !isStopping(nextStartTime(now))) escape(now, may_leave_path);
}

bool SafetyGate::avertDanger(Tick now, bool may_leave_path) {
  if (isOverFloor()) return false;
  if (state_ == State::kWithdrawn) state_ = State::kFlying;
  // To replace a stop that has not begun would put it off, frame after frame.
  if (plan_.next && state_ != State::kFlying) return false;
  const TrajectorySettings& settings = nominal_.settings();
  const double speed = plan_.flownAt(now).at(now).velocity.norm();
  bool in_danger = (conflict_ && hazards(now).isImminent(*conflict_, speed, settings.limits)) ||
                   (isOffCourse() && !isStopping(now));
  if (!in_danger && !airspace_.uncooperative().empty()) {
    in_danger = isStopping(now) ? !hazards(now).clearTheirStops(plan_, settings)
                                : !hazards(now).leaveRoomToStop(plan_, settings);
  }
  if (in_danger) escape(now, may_leave_path);
  return in_danger;
}

/// An escape is held to the settings as the user gave them. Margins and a lower top speed are
/// there to avoid emergencies, and must not narrow the way out of one.
void SafetyGate::escape(Tick now, bool may_leave_path) {
  Escape found = findEscape({plan_, nextStartTime(now), isStopping(now), may_leave_path},
                            hazards(now), nominal_);
  if (!found.passes && now - std::exchange(unchecked_at_, now) > kSameEmergency) ++unchecked_;
  if (!found.trajectory) return;
  const State state = found.kind == Escape::Kind::kBrake   ? State::kBraking
                      : found.kind == Escape::Kind::kDodge ? State::kDodging
                                                           : State::kFlying;
  if (state == State::kDodging) dodge_start_ = nextStartTime(now);
  adopt(std::move(*found.trajectory), state);
}

void SafetyGate::withdrawFor(Tick now, const FlightPlan& teammate) {
  const SafetyParams& safety = nominal_.settings().safety;
  if (!plan_.next || now >= plan_.next->start() || state_ != State::kFlying ||
      !firstTeammateConflict(plan_, teammate, now, safety) ||
      firstTeammateConflict({plan_.current, std::nullopt}, teammate, now, safety)) {
    return;
  }
  plan_.next.reset();
  state_ = State::kWithdrawn;
  ++revision_;
}

void SafetyGate::adopt(Trajectory trajectory, State state) {
  plan_.next = std::move(trajectory);
  state_ = state;
  conflict_.reset();
  crosses_guess_ = false;
  ++revision_;
}

}  // namespace racer
