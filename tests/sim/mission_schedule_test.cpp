#include <gtest/gtest.h>

#include "scenes/scene_loader.hpp"
#include "sim/mission.hpp"

namespace racer {
namespace {

/// More drones than have a coverage job of their own on two threads.
Scene sceneOfSixDrones() {
  const WorldSpec spec("pillar");
  return makeScene(spec, loadWorld(spec, MapParams().voxel_size), 6);
}

/// Frames, snapshots and the end all fall on different ticks.
MissionParams offbeatParams(int threads) {
  MissionParams params;
  params.agent.sensor.camera.rate = 7.0;
  params.max_time = 2.535;
  params.threads = threads;
  return params;
}

TEST(MissionSchedule, NeitherThreadsNorRecordingChangeAResult) {
  const Scene scene = sceneOfSixDrones();
  const auto fly = [&](int threads, bool record) {
    MissionParams params = offbeatParams(threads);
    params.record = record;
    Mission mission(scene, params);
    while (!mission.done()) mission.step();
    const MissionResult result = mission.result();
    EXPECT_EQ(result.mission_time_s, params.max_time);
    EXPECT_GT(result.path_length_m, 0.0);
    return std::tuple(result.digest, result.coverage, result.path_length_m);
  };
  const auto alone = fly(1, false);
  EXPECT_EQ(fly(2, false), alone);
  EXPECT_EQ(fly(3, true), alone);
}

TEST(MissionSchedule, TheRefereeIsUpToDateWheneverItIsRead) {
  MissionParams params = offbeatParams(1);
  params.record = true;
  Mission mission(sceneOfSixDrones(), params);
  while (!mission.done()) {
    mission.step();
    ASSERT_EQ(mission.result().mission_time_s, mission.time());
  }
  const std::vector<Snapshot>& recording = mission.recording();
  for (std::size_t i = recording.size() / 2; i < recording.size(); ++i) {
    EXPECT_GT(recording[i].path_length_m, recording[i - 1].path_length_m);
  }
}

}  // namespace
}  // namespace racer
