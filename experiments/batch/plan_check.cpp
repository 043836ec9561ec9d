#include "experiments/batch/plan_check.hpp"

#include <set>

#include "core/input_error.hpp"
#include "experiments/batch/fingerprint.hpp"
#include "experiments/config/config_file.hpp"
#include "experiments/run.hpp"

namespace racer {
namespace {

struct Trial {
  GridPoint point;
  bool whole_mission = false;
};

/// Equal for cells whose scenes differ by the layout's seed at most.
std::string sceneKeyOf(RunConfig config) {
  const double voxel_size = config.mission.agent.map.voxel_size;
  config.mission = {};
  config.mission.agent.map.voxel_size = voxel_size;
  config.mission.vehicle.airframe.radius = config.world.body_radius;
  config.world.seed = 0;
  return fingerprintOf(configText(config));
}

std::vector<Trial> trialsOf(const SweepGrid& grid) {
  std::vector<Trial> trials;
  std::vector<std::string> scene_keys(grid.manifest().cells.size());
  std::set<std::pair<std::string, std::uint64_t>> scenes;
  for (const GridPoint& point : grid.points()) {
    const RunConfig config = grid.configOf(point);
    std::string& key = scene_keys[point.cell];
    const bool new_cell = key.empty();
    if (new_cell) key = sceneKeyOf(config);
    const bool generated = findPreset(config.world.source) != nullptr;
    const bool new_scene = scenes.emplace(key, generated ? config.world.seed : 0).second;
    if (new_cell || new_scene) trials.push_back({point, new_cell});
  }
  return trials;
}

void setUp(const RunConfig& config, bool whole_mission) {
  if (whole_mission) {
    const Run run(config);
  } else {
    makeScene(config.world, loadWorld(config.world, config.mission.agent.map.voxel_size),
              config.drones, config.starts);
  }
}

}  // namespace

bool checkEveryRunCanStart(const SweepGrid& grid, const ProcessPool& pool) {
  const std::vector<Trial> trials = trialsOf(grid);
  if (trials.empty()) {
    throw InputError(
        "no cell of the plan is applicable, as central methods need unlimited range; add "
        "'comm-range: inf' or another method");
  }
  return pool.run(
      trials.size(),
      [&](std::size_t trial) {
        setUp(grid.configOf(trials[trial].point), trials[trial].whole_mission);
        return std::string();
      },
      [&](std::size_t trial, const JobOutcome& outcome) {
        // A crash is no fault of the plan. It will show in that run's result.
        if (outcome.kind != JobOutcome::Kind::kBadInput) return;
        throw InputError("the run with " + grid.describe(trials[trial].point) +
                         " cannot start: " + outcome.text);
      });
}

}  // namespace racer
