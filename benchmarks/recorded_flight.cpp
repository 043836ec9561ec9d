#include "benchmarks/recorded_flight.hpp"

#include "scenes/scene_loader.hpp"
#include "sim/mission.hpp"
#include "sim/sensors/scanner.hpp"

namespace racer {

RecordedFlight recordFlight(std::string_view preset, SensorKind kind) {
  constexpr int kDrones = 4;
  MissionParams params;
  params.threads = 1;
  params.agent.sensor = {.lidar = {.range = 10}, .kind = kind};
  const WorldSpec spec(preset);
  RecordedFlight flight{makeScene(spec, loadWorld(spec, params.agent.map.voxel_size), kDrones),
                        params.agent.sensor,
                        params.agent.map,
                        {}};

  const ObstacleBoxes obstacles(*flight.scene.world);
  const std::unique_ptr<Scanner> scanner = makeScanner(flight.sensor);
  for (Mission mission(flight.scene, params); !mission.done(); mission.step()) {
    const Pose& pose = mission.states().front().pose;
    flight.frames.push_back({pose, scanner->capture(obstacles, pose, std::ssize(flight.frames))});
  }
  return flight;
}

}  // namespace racer
