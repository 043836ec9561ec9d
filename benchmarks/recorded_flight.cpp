#include "benchmarks/recorded_flight.hpp"

#include "scenes/scene_loader.hpp"
#include "sim/mission.hpp"
#include "sim/sensors/camera.hpp"

namespace racer {

RecordedFlight recordFlight(std::string_view preset) {
  constexpr int kDrones = 4;
  MissionParams params;
  params.threads = 1;
  const WorldSpec spec(preset);
  RecordedFlight flight{makeScene(spec, loadWorld(spec, params.agent.map.voxel_size), kDrones),
                        params.agent.sensor.camera,
                        params.agent.map,
                        {}};

  const ObstacleBoxes obstacles(*flight.scene.world);
  Camera camera(flight.camera);
  for (Mission mission(flight.scene, params); !mission.done(); mission.step()) {
    const Pose& pose = mission.states().front().pose;
    flight.frames.push_back({pose, camera.capture(obstacles, pose)});
  }
  return flight;
}

}  // namespace racer
