#include "experiments/run.hpp"

#include <sys/resource.h>

namespace racer {
namespace {

Scene sceneOf(const RunConfig& config, const StageListener& begin) {
  auto world = loadWorld(config.world, config.mission.agent.map.voxel_size, begin);
  begin("placing the team");
  Scene scene = makeScene(config.world, std::move(world), config.drones, config.starts);
  begin("preparing the drones and the referee");
  return scene;
}

MissionParams missionOf(const RunConfig& config) {
  MissionParams params = config.mission;
  params.record = params.record || !config.out.empty();
  return params;
}

double peakMemoryMebibytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace

Run::Run(const RunConfig& config, const StageListener& begin)
    : config_(config), scene_(sceneOf(config, begin)), mission_(scene_, missionOf(config)) {
  config_.world.box = scene_.world->box();
  config_.starts = scene_.starts;
  config_.mission.max_time = mission_.timeLimit();
  if (config.out.empty()) return;
  recorder_.emplace(*scene_.world, static_cast<int>(scene_.starts.size()),
                    !config.mission.agent.localisation.isExact());
}

void Run::fly(const std::function<bool(const Mission&)>& keep_going) {
  while (!mission_.done()) advance(keep_going(mission_));
}

void Run::advance(bool keep_going) {
  if (keep_going) {
    mission_.step();
  } else {
    mission_.interrupt();
  }
  if (recorder_) recorder_->record(mission_);
  if (!mission_.done()) return;
  result_ = mission_.result();
  cost_ = {std::chrono::duration<double>(std::chrono::steady_clock::now() - wall_start_).count(),
           static_cast<double>(std::clock() - cpu_start_) / CLOCKS_PER_SEC, peakMemoryMebibytes()};
}

}  // namespace racer
