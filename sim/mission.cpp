#include "sim/mission.hpp"

#include "agents/methods.hpp"
#include "scenes/starts/floor_start.hpp"
#include "sim/mission_run.hpp"
#include "sim/referee/unseen.hpp"
#include "sim/referee/warnings.hpp"
#include "sim/team_map.hpp"

namespace racer {

bool methodSuitsRadio(const MissionParams& params) {
  return !methodNamed(params.method).needs_unlimited_range || params.radio.range == kUnlimited;
}

Mission::Mission(const Scene& scene, const MissionParams& params)
    : run_(std::make_unique<Run>(scene, params)) {}
Mission::Mission(Mission&&) noexcept = default;
Mission& Mission::operator=(Mission&&) noexcept = default;
Mission::~Mission() = default;

void Mission::step() {
  if (!done()) run_->step();
}

void Mission::interrupt() {
  if (!done()) run_->end(Ending::kInterrupted);
}

void Mission::observeRouting(const Router::Observer& observer) {
  for (Run::Member& member : run_->team_) member.drone->agent().router().observe(observer);
}

bool Mission::done() const { return run_->ending_ != Ending::kNotYet; }
double Mission::time() const { return toSeconds(run_->now_); }
double Mission::timeLimit() const { return run_->time_limit_; }
double Mission::coverage() const { return run_->referee_->coverage().share(); }
std::span<const VehicleState> Mission::states() const { return run_->states_; }
const std::vector<Snapshot>& Mission::recording() const { return run_->recording_; }

const Agent& Mission::agent(int drone) const { return run_->team_[drone].drone->agent(); }
Tick Mission::clockLead(int drone) const { return run_->team_[drone].drone->clockLead(); }

bool Mission::linked(int one, int other) const {
  return run_->radio_.links().linked(one, other, run_->states_);
}

const std::vector<Event>& Mission::events() const {
  run_->showFlightToReferee();
  return run_->referee_->events();
}

OccupancyMap Mission::teamMap() const {
  OccupancyMap team(run_->scene_.world->box(), run_->params_.agent.map);
  std::vector<const OccupancyMap*> maps = run_->maps();
  if (!run_->params_.agent.localisation.isExact()) maps = {&fullestOf(maps)};
  mergeMaps(maps, team);
  return team;
}

OccupancyMap Mission::seenMap() const {
  if (run_->params_.agent.localisation.isExact()) return teamMap();
  OccupancyMap seen(run_->scene_.world->box(), run_->params_.agent.map);
  const Coverage& coverage = run_->referee_->coverage();
  for (BlockId id = 0; id < seen.grid().blockCount(); ++id) {
    BlockState state;
    for (int z = 0; z < kBlockSide; ++z) state.free[z] = ~coverage.unseen()[id][z];
    if (anyBit(coverage.observable()[id])) seen.merge(id, state);
  }
  return seen;
}

MissionResult Mission::result() const {
  run_->showFlightToReferee();
  MissionResult result = run_->referee_->result(run_->ending_);
  result.traffic = run_->radio_.traffic();
  result.times = run_->times_;
  result.times.add(run_->scheduler_.times());
  for (int id = 0; id < run_->droneCount(); ++id) {
    DroneResult& drone = result.drones[id];
    drone.bytes_sent = run_->radio_.bytesSentBy(id);
    drone.unchecked_manoeuvres = agent(id).uncheckedManoeuvres();
    drone.landed = run_->team_[id].drone->hasLanded();
    drone.off_course = !drone.landed && agent(id).isOffCourse();
    drone.battery_empty = run_->team_[id].battery_empty;
    if (drone.battery_empty) result.home_time_s.reset();
    drone.missed_home = done() && run_->referee_->canWork(id) &&
                        agent(id).homing().hasTurnedBack() && !drone.home_time_s;
    result.unchecked_manoeuvres += drone.unchecked_manoeuvres;
    result.times.add(agent(id).times());
  }
  result.map = run_->referee_->scoreMaps(run_->maps());
  result.warnings = warningsAbout(result, run_->params_.agent.limits);
  if (const auto warning = warningAbout(run_->params_.agent.fieldOfView())) {
    result.warnings.push_back(*warning);
  }
  for (const std::string& doubt : run_->scene_.world->remarks().doubts) {
    result.warnings.push_back({kDoubtfulMap, doubt});
  }
  if (done() && !result.time_to_98_s) {
    std::vector<Witness> witnesses;
    for (int id = 0; id < run_->droneCount(); ++id) {
      if (!run_->referee_->canWork(id) || agent(id).homing().wasRecalledByBattery()) continue;
      witnesses.push_back({agent(id).belief(), run_->now_ + clockLead(id)});
    }
    const World& world = *run_->scene_.world;
    const std::vector<Viewpoint> starts =
        airborneStarts(world, run_->scene_.starts, run_->bodyRadius());
    result.unseen =
        largestUnseen({world, run_->referee_->coverage(), starts, witnesses,
                       run_->ending_ == Ending::kAllFinished, run_->params_.agent.paths.clearance});
  }
  return result;
}

}  // namespace racer
