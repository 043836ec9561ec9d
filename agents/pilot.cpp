#include "agents/pilot.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// Half the size of the space around a start that is taken on trust: just enough to reach the
/// part of the camera's view that is wide and tall enough to fly in.
const Vec3 kLaunchPadReach(0.8, 0.8, 0.5);
/// The trust ends when the drone is this far outside that space.
constexpr double kLaunchPadLeft = 1.0;
/// Beyond its stopping time, how long before a conflict a drone gives up replanning and brakes.
constexpr double kBrakingMargin = 1.0;
constexpr int kSwerveDirections = 8;
constexpr double kSwerveDistance = 1.0;
constexpr Tick kApproachHorizon = 3 * kTicksPerSecond;
constexpr Tick kApproachStep = kTicksPerSecond / 20;
constexpr double kNeighbourMargin = 2.0;

std::optional<Tick> earlier(const std::optional<Tick>& a, const std::optional<Tick>& b) {
  return a && (!b || *a < *b) ? a : b;
}

}  // namespace

Pilot::Pilot(const Briefing& briefing, DistanceField& field, ModuleTimes& times,
             const Limits& limits, const PilotParams& params)
    : id_(briefing.id),
      field_(field),
      times_(times),
      limits_(limits),
      params_(checked(params)),
      planning_ticks_(toTicks(params.planning_time)),
      planner_(params.trajectory, params.safety, limits),
      airspace_(briefing),
      plan_{Trajectory::hover(0, briefing.starts[id_]), std::nullopt},
      launch_pad_(Box(restingPlace() - kLaunchPadReach, restingPlace() + kLaunchPadReach)) {
  field_.presumeFree(launch_pad_);
}

std::vector<const Airspace::Teammate*> Pilot::neighbours(Tick now) const {
  return airspace_.near(now, plan_.flownAt(now).positionAt(now),
                        maxPathLength() + kNeighbourMargin);
}

/// Two drones that plan at the same moment each avoid only the other's old trajectory. If the new
/// ones conflict, the drone with the higher number withdraws its own before it starts.
void Pilot::receive(Tick now, const Datagram& datagram, Outbox& outbox) {
  const Airspace::Teammate* sender = airspace_.receive(now, datagram);
  if (sender == nullptr) return;
  airspace_changed_ = true;
  if (sender->id > id_ || !plan_.next || now >= plan_.next->start() || braking_) return;
  if (!firstTeammateConflict(plan_, sender->plan, now, params_.safety)) return;
  if (firstTeammateConflict({plan_.current, std::nullopt}, sender->plan, now, params_.safety))
    return;
  plan_.next.reset();
  withdrawn_ = true;
  airspace_.ownPlanChanged();
  airspace_.announce(now, plan_, request_, outbox);
}

void Pilot::advance(Tick now, bool map_lost_space) {
  if (plan_.next && now >= plan_.next->start()) {
    plan_.current = std::move(*plan_.next);
    plan_.next.reset();
  }
  const bool check_map = map_lost_space || isLaunching() || conflict_ || withdrawn_;
  if (launch_pad_ && launch_pad_->exteriorDistance(setpoint(now).position) > kLaunchPadLeft) {
    launch_pad_.reset();
    field_.presumeFree(launch_pad_);
  }
  const bool check_teammates = std::exchange(airspace_changed_, false) || conflict_;
  conflict_ = check_teammates ? firstConflictWithTeammates(now) : std::nullopt;
  if (check_map) {
    conflict_ = earlier(conflict_, firstMapConflict(plan_.last(), now, field_, params_.safety));
  }
}

bool Pilot::fly(Tick now, Polyline path, double goal_yaw, const std::optional<Vec3>& look_at) {
  const ScopedTimer timer(times_[Module::kTrajectory]);
  std::vector<const FlightPlan*> plans;
  for (const Airspace::Teammate* teammate : neighbours(now)) plans.push_back(&teammate->plan);
  std::optional<Trajectory> trajectory = planner_.plan(
      {now + planning_ticks_, nextStart(now), std::move(path), goal_yaw, look_at, plans}, field_);
  if (!trajectory) return false;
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
  if (request || request_) airspace_.ownPlanChanged();
  request_ = std::move(request);
}

void Pilot::commit(Tick now, Outbox& outbox) {
  const double stopping_time = setpoint(now).velocity.norm() / limits_.acceleration;
  if (conflict_ && toSeconds(*conflict_ - now) < stopping_time + kBrakingMargin) avertConflict(now);
  withdrawn_ = false;
  airspace_.announce(now, plan_, request_, outbox);
}

/// Braking is no help if it stops the drone in the way of a teammate that cannot stop in time.
/// Then it swerves or, failing that, does whichever passes further off.
void Pilot::avertConflict(Tick now) {
  if (isPlanning()) return;
  const FlightPlan stop = {plan_.current, planner_.brake(plan_.current, now + planning_ticks_)};
  const double approach_if_braking = closestApproach(now, stop);
  if (approach_if_braking < separation() && swerve(now)) return;
  if (approach_if_braking >= std::min(separation(), closestApproach(now, plan_)) ||
      firstMapConflict(plan_.current, now, field_, params_.safety)) {
    brake(now);
  }
}

/// Flies to any place near where it would stop that has a checked trajectory.
bool Pilot::swerve(Tick now) {
  const Setpoint from = nextStart(now);
  const Vec3 stop =
      from.position + from.velocity * from.velocity.norm() / (2.0 * limits_.acceleration);
  for (int i = 0; i < kSwerveDirections; ++i) {
    const double angle = headingOf(from.velocity) + 2.0 * kPi * i / kSwerveDirections;
    const Vec3 place = stop + kSwerveDistance * Vec3(std::cos(angle), std::sin(angle), 0.0);
    if (field_.clearance(place) < params_.safety.clearance) continue;
    if (fly(now, {from.position, place}, from.yaw, std::nullopt)) return true;
  }
  return false;
}

double Pilot::closestApproach(Tick now, const FlightPlan& plan) const {
  double closest = kUnlimited;
  for (const Airspace::Teammate* teammate : neighbours(now)) {
    for (Tick time = now; time <= now + kApproachHorizon; time += kApproachStep) {
      const Vec3 offset =
          plan.flownAt(time).positionAt(time) - teammate->plan.flownAt(time).positionAt(time);
      closest = std::min(closest, params_.safety.scaledDistance(offset));
    }
  }
  return closest;
}

void Pilot::adopt(Trajectory trajectory) {
  plan_.next = std::move(trajectory);
  conflict_.reset();
  withdrawn_ = false;
  airspace_.ownPlanChanged();
}

std::optional<Tick> Pilot::firstConflictWithTeammates(Tick now) const {
  std::optional<Tick> first;
  for (const Airspace::Teammate* teammate : neighbours(now)) {
    first = earlier(first, firstTeammateConflict(plan_, teammate->plan, now, params_.safety));
  }
  return first;
}

}  // namespace racer
