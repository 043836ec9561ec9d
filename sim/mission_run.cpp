#include "sim/mission_run.hpp"

#include <algorithm>
#include <utility>

#include "core/input_error.hpp"
#include "sim/dynamics/airworthiness.hpp"
#include "sim/faults/depth_faults.hpp"
#include "sim/mission_limits.hpp"

namespace racer {
namespace {

constexpr Tick kTicksPerSnapshot = kTicksPerSecond / 10;

}  // namespace

Mission::Run::Run(Scene scene, const MissionParams& params)
    : scene_(std::move(scene)),
      params_(checked(params)),
      time_limit_(params.max_time > 0.0 ? params.max_time : scaledTimeLimit(scene_, params.agent)),
      scheduler_(params.threads, droneCount(), params.agent.sensor),
      radio_(params.radio, *scene_.world, droneCount(), params.seed),
      team_(droneCount()) {
  if (scene_.starts.empty()) throw InputError("the scene has no start; give one for each drone");
  if (!methodSuitsRadio(params)) {
    throw InputError("method '" + params.method +
                     "' is central and needs constant contact with every drone; use --comm-range "
                     "inf, or a decentralised method such as racer");
  }
  checkFailures(params.failures, droneCount());
  checkAirworthiness(params.vehicle.airframe, params.agent.limits, params.agent.pilot.trajectory);
  for (const Viewpoint& start : scene_.starts) states_.push_back({.pose = levelPose(start)});
  if (params.agent.localisation.mode == Localisation::kSwarm)
    recogniser_.emplace(params.recognition, *scene_.world, params.agent.fieldOfView(), params.seed);
  prepare();
}

/// The slow parts of the set-up, side by side.
void Mission::Run::prepare() {
  const World& world = *scene_.world;
  std::vector<std::function<void()>> jobs = {
      [&] { referee_.emplace(world, scene_.starts, bodyRadius()); },
      [&] { obstacles_.emplace(world); }};
  for (int id = 0; id < droneCount(); ++id) {
    jobs.emplace_back(
        [&, id] { team_[id].drone = std::make_unique<SimulatedDrone>(id, scene_, params_); });
  }
  scheduler_.runSideBySide(jobs);
}

void Mission::Run::step() {
  do {
    applyFailures();
    drainBatteries();
    deliverDatagrams();
    if (now_ == nextFrame()) lookAndThink();
    if (const Ending ending = checkEnding(); ending != Ending::kNotYet) {
      end(ending);
      return;
    }
    if (now_ % kTicksPerSnapshot == 0) takeSnapshot();
    fly();
    broadcastOutboxes();
    ++now_;
  } while (now_ != nextFrame());
}

void Mission::Run::end(Ending ending) {
  ending_ = ending;
  showFlightToReferee();
  takeSnapshot();
}

void Mission::Run::applyFailures() {
  for (const auto& [id, time, kind] : params_.failures) {
    if (toTicks(time) == now_ && team_[id].in_the_air) fail(id, kind);
  }
}

/// A drone that has come home needs its battery no more, even if its start is in the air.
void Mission::Run::drainBatteries() {
  if (toSeconds(now_) < params_.vehicle.airframe.endurance) return;
  for (int id = 0; id < droneCount(); ++id) {
    if (!team_[id].in_the_air || referee_->cameHome(id) || team_[id].drone->hasLanded()) continue;
    team_[id].battery_empty = true;
    fail(id, FailureKind::kDead);
  }
}

void Mission::Run::fail(int id, FailureKind kind) {
  showFlightToReferee();
  referee_->noteFailure(id, kind);
  if (kind == FailureKind::kFrozen) {
    team_[id].drone->agent().halt();
  } else {
    radio_.links().switchOff(id);
    team_[id].drone->agent().loseRadio();
  }
  if (kind == FailureKind::kDead) {
    team_[id].in_the_air = false;
    team_[id].sightings.clear();
    states_[id] = {.pose = states_[id].pose};
  }
}

void Mission::Run::deliverDatagrams() {
  radio_.deliver(now_, [this](int receiver, const Datagram& datagram) {
    team_[receiver].drone->receive(now_, datagram);
  });
}

void Mission::Run::lookAndThink() {
  scheduler_.runFrame({
      .is_flying = [this](int id) { return team_[id].in_the_air; },
      .capture = std::bind_front(&Run::capture, this),
      .think =
          [this](int id, const DepthImage& image) {
            if (recogniser_) measureRanges(id);
            team_[id].drone->think(now_, image, othersInTheAir(id));
          },
      .judge = std::bind_front(&Run::findSightings, this),
      .chore = [this] { showFlightToReferee(); },
  });
  for (int id = 0; id < droneCount(); ++id) {
    referee_->credit(team_[id].sightings);
    const Agent& agent = team_[id].drone->agent();
    referee_->noteFinished(id, agent.finished());
    if (agent.homing().cameHome()) referee_->noteHome(id);
    if (!team_[id].in_the_air) continue;
    judgeEstimates(id);
    if (recogniser_)
      team_[id].drone->tell(
          recogniser_->answer(agent.localiser()->placeRequest(), states_[id].pose));
  }
  ++frames_;
}

/// The two drones of a pair take turns.
void Mission::Run::measureRanges(int id) {
  for (int other = 0; other < droneCount(); ++other) {
    if ((frames_ % 2 == 0) == (id < other) && radio_.links().linked(id, other, states_))
      team_[id].drone->rangeTo(other, states_[other].pose.position);
  }
}

void Mission::Run::judgeEstimates(int id) {
  PoseErrors& errors = referee_->poseErrors();
  if (posesAreTrue()) {
    for (int other = 0; other < id && !errors.relative(); ++other) {
      if (radio_.links().linked(id, other, states_)) errors.addRelative(Vec3::Zero(), Vec3::Zero());
    }
    return;
  }
  const SimulatedDrone& drone = *team_[id].drone;
  const auto way_from = [](const Pose& pose, const Vec3& place) -> Vec3 {
    return pose.orientation.conjugate() * (place - pose.position);
  };
  errors.addOwn(drone.estimate().position, states_[id].pose.position);
  for (int other = 0; other < droneCount(); ++other) {
    if (!radio_.links().linked(id, other, states_)) continue;
    const Localiser* localiser = team_[id].drone->agent().localiser();
    const std::optional<Vec3> place = localiser != nullptr
                                          ? localiser->estimator().team().placeOf(other)
                                          : team_[other].drone->odometry().pose.position;
    if (!place) continue;
    errors.addRelative(way_from(drone.odometry().pose, *place),
                       way_from(states_[id].pose, states_[other].pose.position));
  }
}

void Mission::Run::capture(int id, Workspace& workspace, DepthImage& image) const {
  const ScopedTimer timer(workspace.times[Module::kCamera]);
  const Pose& pose = states_[id].pose;
  image.number = frames_;
  workspace.scanner->scan(*obstacles_, sensor().poseOn(pose), image);
  if (!params_.faults.visible_teammates) return;
  for (const Vec3& other : othersInTheAir(id)) {
    drawDrone(sensor(), pose.orientation.conjugate() * (other - pose.position), bodyRadius(),
              image);
  }
}

std::vector<Vec3> Mission::Run::othersInTheAir(int id) const {
  std::vector<Vec3> places;
  places.reserve(team_.size());
  for (int other = 0; other < droneCount(); ++other) {
    if (other != id && team_[other].in_the_air) places.push_back(states_[other].pose.position);
  }
  return places;
}

std::vector<const OccupancyMap*> Mission::Run::maps() const {
  std::vector<const OccupancyMap*> all;
  all.reserve(team_.size());
  for (const Member& member : team_) all.push_back(&member.drone->agent().map());
  return all;
}

void Mission::Run::findSightings(int id, const DepthImage& image, Workspace& workspace) {
  const ScopedTimer timer(workspace.times[Module::kReferee]);
  team_[id].sightings =
      referee_->coverage().sight(image, sensor().poseOn(states_[id].pose), *workspace.view);
}

void Mission::Run::showFlightToReferee() {
  if (unjudged_.empty()) return;
  const ScopedTimer timer(times_[Module::kReferee]);
  for (std::size_t first = 0; first < unjudged_.size(); first += states_.size()) {
    referee_->observe(std::span(unjudged_).subspan(first, states_.size()));
  }
  unjudged_.clear();
}

Ending Mission::Run::checkEnding() const {
  if (referee_->allFinished()) return Ending::kAllFinished;
  return toSeconds(now_) >= time_limit_ ? Ending::kTimeLimit : Ending::kNotYet;
}

void Mission::Run::fly() {
  const ScopedTimer timer(times_[Module::kPhysics]);
  for (int id = 0; id < droneCount(); ++id) {
    if (!team_[id].in_the_air) continue;
    team_[id].drone->fly(now_);
    states_[id] = team_[id].drone->state();
    if (outOfControl(states_[id], scene_.world->box())) {
      throw InputError("drone " + std::to_string(id) + " went out of control after " +
                       formatNumber(toSeconds(now_)) +
                       " s; choose controller gains and limits that suit the airframe");
    }
  }
  unjudged_.insert(unjudged_.end(), states_.begin(), states_.end());
}

void Mission::Run::broadcastOutboxes() {
  for (int id = 0; id < droneCount(); ++id) {
    radio_.broadcast(now_, id, states_, team_[id].drone->agent().outbox());
  }
}

void Mission::Run::takeSnapshot() {
  if (!params_.record) return;
  showFlightToReferee();
  std::int64_t bytes = 0;
  for (const Traffic& traffic : radio_.traffic()) bytes += traffic.bytes;
  recording_.push_back(
      {toSeconds(now_), referee_->coverage().share(), referee_->pathLength(), bytes, states_});
  if (posesAreTrue()) return;
  for (const Member& member : team_)
    recording_.back().estimates.push_back(member.drone->estimate());
}

}  // namespace racer
