#include "agents/safety/pilot.hpp"

#include <algorithm>
#include <utility>

#include "planning/paths/way_out.hpp"

namespace racer {
namespace {

/// The trust in the space around a start ends when the drone is this far outside it.
constexpr double kLaunchPadLeft = 1.0;
/// Seconds: the wait for a beacon that gets through, and for the frame that acts on it.
constexpr double kBeaconWait = 0.25;
/// For a trajectory that keeps well away from obstacles: metres, and s/m^2.
constexpr double kShyRoom = 0.1;
constexpr double kShyWeight = 20.0;

/// The space around a start that is taken on trust: just enough to reach the camera's view.
Box launchPadAt(const Vec3& start, double body_radius) {
  const double way_out = wayOutLength(body_radius);
  const Vec3 reach(way_out, way_out, sureRoomAtStart(body_radius));
  return {start - reach, start + reach};
}

Viewpoint firstPoseOf(const Briefing& briefing) {
  const Viewpoint& start = briefing.starts[briefing.id];
  return {briefing.stand.value_or(start.position), start.yaw};
}

SafetyParams forDrone(SafetyParams safety, double radius, const FieldOfView& view) {
  safety.body_radius = radius;
  safety.half_view = 0.5 * radians(view.widthDeg());
  return safety;
}

}  // namespace

Pilot::Pilot(const Briefing& briefing, PeerTable& peers, DistanceField& field, ModuleTimes& times,
             const Limits& limits, const PilotParams& params, const RadioSavings& savings,
             const FieldOfView& view)
    : peers_(peers),
      field_(field),
      times_(times),
      limits_(limits),
      params_(checked(params)),
      holds_yaw_(!view.dependsOnYaw()),
      airspace_(briefing, peers, limits, params.safety),
      gate_(firstPoseOf(briefing), field, airspace_,
            {params.trajectory, forDrone(params.safety, briefing.body_radius, view), limits},
            toTicks(params.planning_time)),
      beacon_(briefing, peers.clock(), savings),
      start_(briefing.starts[briefing.id].position),
      launch_pad_(launchPadAt(start_, briefing.body_radius)) {
  field_.presumeFree(launch_pad_);
  if (briefing.stand) climb_to_ = start_;
}

void Pilot::trustLaunchPad() {
  launch_ = Launch::kComingBack;
  field_.presumeFree(launch_pad_);
}

/// Until the drone has left its start, odometry knows best where that is.
void Pilot::moveFrame(const LevelTransform& frame, const Vec3& start) {
  if (!flown_) flown_ = plan();
  const LevelTransform step = frame * std::exchange(frame_, frame).inverse();
  gate_.moveBy(step);
  airspace_.moveTracks(step);
  start_ = isLaunching() ? step(start_) : start;
  launch_pad_ = launchPadAt(start_, settings().safety.body_radius);
  if (launch_ != Launch::kAway) field_.presumeFree(launch_pad_);
}

/// Two drones that plan at the same moment each avoid only the other's old trajectory. If the new
/// ones conflict, the drone with the higher number withdraws its own before it starts.
void Pilot::receive(Tick now, const Datagram& datagram, Outbox& outbox) {
  const Neighbour* sender = airspace_.receive(now, datagram, plan());
  if (sender == nullptr || sender->id > peers_.id()) return;
  gate_.withdrawFor(now, sender->plan);
  if (gate_.revision() != announced_revision_) announce(now, outbox);
}

void Pilot::advance(Tick now, const VehicleState& estimate, bool map_lost_space,
                    std::span<const Vec3> detections) {
  const Pose& pose = estimate.pose;
  std::vector<Vec3> others(detections.begin(), detections.end());
  for (Vec3& other : others) other = pose.position + pose.orientation * other;
  const bool plans_changed =
      airspace_.watch(now, {pose.position, estimate.velocity}, others, gate_.lateness());
  const bool map_changed = map_lost_space || launch_ != Launch::kAway || distrustsMap();
  if (isLaunching() && launch_pad_.exteriorDistance(setpoint(now).position) > kLaunchPadLeft) {
    launch_ = Launch::kAway;
    field_.presumeFree(std::nullopt);
  }
  gate_.advance(now, pose.position, topSpeed(now), {map_changed, plans_changed});
  if (const std::optional<Vec3> start = std::exchange(climb_to_, std::nullopt);
      start && !isHalted()) {
    gate_.takeOff(now, *start);
  }
}

double Pilot::topSpeed(Tick now) const {
  const RadioCheck& radio = airspace_.radio();
  if (radio.mustFlyBySight(now)) return params_.mute_speed;
  if (!params_.slow_on_short_radio) return limits_.speed;
  const double reaction = toSeconds(peers_.clock().delay()) + kBeaconWait + params_.planning_time;
  return std::max(params_.mute_speed,
                  radio.warnedSpeed(reaction, limits_, settings().safety.body_radius));
}

bool Pilot::fly(Tick now, Polyline path, double goal_yaw, const std::optional<Vec3>& look_at) {
  const ScopedTimer timer(times_[Module::kTrajectory]);
  blind_spot_.reset();
  if (!readyToPlan(now)) return false;
  const std::vector<const FlightPlan*> others = neighbourPlans(now);
  TrajectoryRequest request = {nextStartTime(now), nextStart(now), std::move(path),
                               goal_yaw,           look_at,        others};
  if (holds_yaw_) {
    request.goal_yaw = request.from.yaw;
    request.look_at.reset();
  }
  if (flyBy(now, gate_.planner(), request)) return true;
  if (!blind_spot_ || !distrustsMap()) return false;
  // What it cannot look at, it may keep well away from.
  TrajectorySettings shy = settings();
  shy.params.clearance_aim = std::min(TrajectoryParams::kMostClearanceAim, blindBerth() + kShyRoom);
  shy.params.obstacle_weight = std::max(shy.params.obstacle_weight, kShyWeight);
  return flyBy(now, {shy.params, shy.safety, shy.limits}, request);
}

bool Pilot::flyBy(Tick now, const TrajectoryPlanner& planner, const TrajectoryRequest& request) {
  const std::optional<Trajectory> trajectory = planner.plan(request, field_);
  if (!trajectory) return false;
  if (gate_.submit(now, *trajectory)) return true;
  blind_spot_ = gate_.hazards(now).firstUnseen(*trajectory, settings());
  return false;
}

bool Pilot::fly(Tick now, const Manoeuvre& manoeuvre) {
  const ScopedTimer timer(times_[Module::kTrajectory]);
  if (!readyToPlan(now)) return false;
  std::optional<Trajectory> trajectory = flyManoeuvre(manoeuvre, nextStartTime(now), nextStart(now),
                                                      neighbourPlans(now), field_, settings());
  return trajectory && gate_.submit(now, std::move(*trajectory));
}

bool Pilot::readyToPlan(Tick now) {
  if (gate_.isOpen(now)) return true;
  brake(now);
  return false;
}

void Pilot::requestWay(std::optional<WayRequest> request) {
  if (request || request_) beacon_.noteChange();
  request_ = std::move(request);
}

void Pilot::commit(Tick now, Outbox& outbox) {
  if (duty_ == Duty::kHalting) {
    requestWay(std::nullopt);
    brake(now);
    if (gate_.isStopping(nextStartTime(now))) {
      duty_ = Duty::kHalted;
      beacon_.noteChange();
    }
  }
  if (duty_ != Duty::kHalted) {
    ScopedTimer timer(times_[Module::kTrajectory]);
    if (!gate_.avertDanger(now, !isHalted())) timer.discard();
  }
  announce(now, outbox);
}

void Pilot::announce(Tick now, Outbox& outbox) {
  if (std::exchange(announced_revision_, gate_.revision()) != gate_.revision()) {
    beacon_.noteChange();
    if (flown_) flown_.emplace(plan()).moveBy(frame_.inverse());
  }
  const double range = beacon_.companyRange(!airspace_.uncooperative().empty());
  const bool has_company = !airspace_.near(now, plan().current.positionAt(now), range).empty();
  beacon_.announce(now, {flownPlan(), request_, duty_ == Duty::kHalted}, has_company, outbox);
}

}  // namespace racer
