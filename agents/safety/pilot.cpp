#include "agents/safety/pilot.hpp"

#include <algorithm>
#include <utility>

#include "agents/safety/evasion.hpp"
#include "agents/safety/uncooperative_rules.hpp"

namespace racer {
namespace {

/// Half the size of the space around a start that is taken on trust: just enough to reach the
/// part of the camera's view that is wide and tall enough to fly in.
const Vec3 kLaunchPadReach(0.8, 0.8, 0.5);
/// The trust ends when the drone is this far outside that space.
constexpr double kLaunchPadLeft = 1.0;
/// Beyond its stopping time, how long before a conflict a drone gives up replanning and brakes.
constexpr double kBrakingMargin = 1.0;
constexpr double kNeighbourMargin = 2.0;
/// A dodge is flown for this long before anything may replace it.
constexpr Tick kDodgeHold = 3 * kTicksPerSecond / 5;

std::optional<Tick> earlier(const std::optional<Tick>& a, const std::optional<Tick>& b) {
  return a && (!b || *a < *b) ? a : b;
}

}  // namespace

Pilot::Pilot(const Briefing& briefing, DistanceField& field, ModuleTimes& times,
             const Limits& limits, const PilotParams& params, const RadioSavings& savings)
    : id_(briefing.id),
      field_(field),
      times_(times),
      limits_(limits),
      params_(checked(params)),
      planning_ticks_(toTicks(params.planning_time)),
      planner_(params.trajectory, params.safety, limits),
      deaf_planner_(
          params.trajectory, params.safety,
          {std::min(limits.speed, params.deaf_speed), limits.acceleration, limits.yaw_rate}),
      clock_(briefing.id, briefing.teamSize()),
      airspace_(briefing, clock_, limits),
      beacon_(briefing, clock_, savings),
      plan_{Trajectory::hover(0, briefing.starts[id_]), std::nullopt},
      launch_pad_(Box(restingPlace() - kLaunchPadReach, restingPlace() + kLaunchPadReach)) {
  field_.presumeFree(launch_pad_);
}

std::vector<const Neighbour*> Pilot::neighbours(Tick now) const {
  return airspace_.near(now, plan_.flownAt(now).positionAt(now),
                        maxPathLength() + kNeighbourMargin);
}

/// Two drones that plan at the same moment each avoid only the other's old trajectory. If the new
/// ones conflict, the drone with the higher number withdraws its own before it starts.
void Pilot::receive(Tick now, const Datagram& datagram, Outbox& outbox) {
  const Neighbour* sender = airspace_.receive(now, datagram);
  if (sender == nullptr) return;
  if (sender->id > id_ || !plan_.next || now >= plan_.next->start() || braking_) return;
  if (!firstTeammateConflict(plan_, sender->plan, now, params_.safety)) return;
  if (firstTeammateConflict({plan_.current, std::nullopt}, sender->plan, now, params_.safety))
    return;
  plan_.next.reset();
  withdrawn_ = true;
  beacon_.noteChange();
  announce(now, outbox);
}

void Pilot::halt(Tick now) {
  if (!std::exchange(halted_, true)) beacon_.noteChange();
  requestWay(std::nullopt);
  brake(now);
}

void Pilot::advance(Tick now, const VehicleState& estimate, bool map_lost_space,
                    std::span<const Vec3> detections) {
  std::vector<Vec3> others(detections.begin(), detections.end());
  for (Vec3& other : others) other = estimate.pose.position + estimate.pose.orientation * other;
  const bool airspace_changed = airspace_.watch(now, setpoint(now).position, others);
  if (plan_.next && now >= plan_.next->start()) {
    plan_.current = std::move(*plan_.next);
    plan_.next.reset();
  }
  const bool check_map = map_lost_space || isLaunching() || conflict_ || withdrawn_;
  if (launch_pad_ && launch_pad_->exteriorDistance(setpoint(now).position) > kLaunchPadLeft) {
    launch_pad_.reset();
    field_.presumeFree(launch_pad_);
  }
  const bool check_teammates = airspace_changed || conflict_;
  conflict_ = check_teammates ? firstConflictWith(now, Others::kHeard) : std::nullopt;
  crosses_stranger_ = !airspace_.uncooperative().empty() && !isHovering(now) &&
                      firstConflictWith(now, Others::kStrangers);
  frame_ticks_ = std::min(now - std::exchange(advanced_at_, now), kTicksPerSecond / 2);
  if (check_map) {
    conflict_ = earlier(conflict_, firstMapConflict(plan_.last(), now, field_, params_.safety));
  }
}

bool Pilot::fly(Tick now, Polyline path, double goal_yaw, const std::optional<Vec3>& look_at) {
  const ScopedTimer timer(times_[Module::kTrajectory]);
  if (!readyToPlan(now)) return false;
  const std::vector<const FlightPlan*> plans = neighbourPlans(now);
  return adoptIfSuited(now, planner().plan({nextStartTime(now), nextStart(now), std::move(path),
                                            goal_yaw, look_at, plans},
                                           field_));
}

bool Pilot::fly(Tick now, const Manoeuvre& manoeuvre) {
  const ScopedTimer timer(times_[Module::kTrajectory]);
  if (!readyToPlan(now)) return false;
  const std::vector<const FlightPlan*> plans = neighbourPlans(now);
  return adoptIfSuited(
      now, flyManoeuvre(manoeuvre, {nextStartTime(now), nextStart(now), {}, 0.0, {}, plans}, field_,
                        settings()));
}

bool Pilot::readyToPlan(Tick now) {
  if (now < dodging_until_) return false;
  const double top_speed = settings().limits.speed;
  if (top_speed == limits_.speed || nextStart(now).velocity.norm() <= kLimitTolerance * top_speed)
    return true;
  brake(now);
  return false;
}

bool Pilot::adoptIfSuited(Tick now, std::optional<Trajectory> trajectory) {
  if (!trajectory || !suitsStrangers(now, {plan_.current, trajectory})) return false;
  adopt(std::move(*trajectory));
  braking_ = false;
  return true;
}

void Pilot::brake(Tick now) {
  const Tick start = now + planning_ticks_;
  if (braking_ || isPlanning() || isHovering(start)) return;
  adopt(planner_.brake(plan_.current, start));
  braking_ = true;
}

void Pilot::requestWay(std::optional<WayRequest> request) {
  if (request || request_) beacon_.noteChange();
  request_ = std::move(request);
}

void Pilot::commit(Tick now, Outbox& outbox) {
  if (!airspace_.uncooperative().empty()) keepStrangerRules(now);
  const double stopping_time = setpoint(now).velocity.norm() / limits_.acceleration;
  if (conflict_ && toSeconds(*conflict_ - now) < stopping_time + kBrakingMargin) avertConflict(now);
  withdrawn_ = false;
  announce(now, outbox);
}

bool Pilot::suitsStrangers(Tick now, const FlightPlan& plan) const {
  return leavesRoomToStop(plan, now, now + planning_ticks_ + frame_ticks_,
                          airspace_.uncooperative(), planner_.settings());
}

void Pilot::keepStrangerRules(Tick now) {
  if (now < dodging_until_ || halted_) return;
  const bool stops = braking_ || isHovering(now);
  if (!stops && suitsStrangers(now, plan_)) return;
  const Tick start = now + planning_ticks_;
  const FlightPlan stop =
      stops ? plan_ : FlightPlan{plan_.current, planner_.brake(plan_.current, start)};
  if (auto hop = dodge(stop, now, start, airspace_.uncooperative(), planner_, field_)) {
    adopt(std::move(*hop));
    dodging_until_ = now + kDodgeHold;
  } else if (!stops) {
    adopt(stop.last());
  } else {
    return;
  }
  braking_ = true;
}

void Pilot::avertConflict(Tick now) {
  if (isPlanning() || now < dodging_until_) return;
  if (halted_) return brake(now);
  const ScopedTimer timer(times_[Module::kTrajectory]);
  const std::vector<const FlightPlan*> others = neighbourPlans(now);
  std::optional<Evasion> evasion =
      evade({now, now + planning_ticks_, plan_.current, others}, planner_, field_);
  if (!evasion) return;
  if (evasion->is_braking || !suitsStrangers(now, {plan_.current, evasion->trajectory}))
    return brake(now);
  adopt(std::move(evasion->trajectory));
  braking_ = false;
}

std::vector<const FlightPlan*> Pilot::neighbourPlans(Tick now) const {
  std::vector<const FlightPlan*> plans;
  for (const Neighbour* teammate : neighbours(now)) plans.push_back(&teammate->plan);
  return plans;
}

void Pilot::announce(Tick now, Outbox& outbox) {
  const double range = beacon_.companyRange(!airspace_.uncooperative().empty());
  const bool has_company = !airspace_.near(now, plan_.current.positionAt(now), range).empty();
  beacon_.announce(now, {plan_, request_, halted_}, has_company, outbox);
}

void Pilot::adopt(Trajectory trajectory) {
  plan_.next = std::move(trajectory);
  conflict_.reset();
  crosses_stranger_ = false;
  withdrawn_ = false;
  beacon_.noteChange();
}

std::optional<Tick> Pilot::firstConflictWith(Tick now, Others others) const {
  std::optional<Tick> first;
  for (const Neighbour* teammate : neighbours(now)) {
    if ((!teammate->isHeard()) != (others == Others::kStrangers)) continue;
    first = earlier(first, firstTeammateConflict(plan_, teammate->plan, now, params_.safety));
  }
  return first;
}

}  // namespace racer
