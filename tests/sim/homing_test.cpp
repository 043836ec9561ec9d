#include <algorithm>

#include "sim/sensors/camera.hpp"
#include "tests/sim/missions.hpp"

namespace racer {
namespace {

Scene onTheFloor(std::string_view name, int drones) {
  WorldSpec spec(name);
  spec.launch.from_floor = true;
  return makeScene(spec, loadWorld(spec, 0.1), drones);
}

MissionParams comingHome(const std::string& method = "racer") {
  MissionParams params = oneThread(method);
  params.agent.policies.homing.when_done = true;
  return params;
}

bool warnsOf(const MissionResult& result, std::string_view code) {
  return std::ranges::count(result.warnings, code, &Warning::code) > 0;
}

class ComingHome : public testing::TestWithParam<std::string> {};

TEST_P(ComingHome, ATeamTakesOffExploresAndLandsWhereItStood) {
  const Scene scene = onTheFloor("room-small", 2);
  MissionParams params = comingHome(GetParam());
  params.faults.clock_skew = 100.0;
  Mission mission(scene, params);
  while (!mission.done()) mission.step();
  const MissionResult result = mission.result();
  expectCompleteAndWithinLimits(result);
  EXPECT_EQ(result.home_time_s, result.mission_time_s);
  EXPECT_GE(result.coverage, 0.98);
  for (int drone = 0; drone < 2; ++drone) {
    EXPECT_TRUE(result.drones[drone].landed);
    EXPECT_LT((mission.states()[drone].pose.position - scene.starts[drone].position).norm(), 0.05);
    EXPECT_EQ(mission.states()[drone].velocity, Vec3::Zero());
  }
}

INSTANTIATE_TEST_SUITE_P(Methods, ComingHome, testing::ValuesIn(methodNames()), methodAsTestName);

TEST(Homing, BeginsOnlyWhenTheWorkIsDone) {
  const Scene scene = generated("room-large", 3, 2);
  const MissionResult staying = flyToTheEnd({scene, oneThread()});
  const MissionResult returning = flyToTheEnd({scene, comingHome()});
  EXPECT_FALSE(staying.home_time_s);
  EXPECT_EQ(returning.time_to_98_s, staying.time_to_98_s);
  EXPECT_GT(returning.home_time_s, staying.mission_time_s);
  EXPECT_FALSE(returning.drones[0].landed);
}

TEST(Homing, ADroneWhoseStartIsTakenGivesUpAndSaysSo) {
  Scene scene = generated("room-small", 2, 1);
  scene.starts[1].position = scene.starts[0].position + Vec3(0, 0.45, 0);
  MissionParams params = comingHome();
  params.failures = {{1, 0.0, FailureKind::kFrozen}};
  const MissionResult result = flyToTheEnd({scene, params});
  EXPECT_EQ(nameOf(result.status), "complete");
  EXPECT_FALSE(result.home_time_s);
  EXPECT_TRUE(warnsOf(result, "not_home"));
}

TEST(Homing, ADroneThatFreezesOnTheFloorStaysThere) {
  const Scene scene = onTheFloor("room-small", 2);
  MissionParams params = comingHome();
  params.failures = {{1, 0.0, FailureKind::kFrozen}};
  const MissionResult result = flyToTheEnd({scene, params});
  EXPECT_EQ(nameOf(result.status), "complete");
  EXPECT_LT(result.drones[1].total_path_length_m, 0.01);
}

TEST(Endurance, EveryDroneLandsInTimeWithItsWorkUndone) {
  MissionParams params = oneThread();
  params.vehicle.airframe.endurance = 50.0;
  const MissionResult result = flyToTheEnd({onTheFloor("pillar", 2), params});
  EXPECT_EQ(nameOf(result.status), "incomplete");
  EXPECT_GT(result.coverage, 0.2);
  EXPECT_LT(result.home_time_s.value_or(kUnlimited), 45.0);
  EXPECT_TRUE(std::ranges::all_of(result.drones, &DroneResult::landed));
  ASSERT_FALSE(result.unseen.empty());
  EXPECT_EQ(result.unseen[0].reason.code, "no_drone_left");
}

TEST(Endurance, ADroneThatTurnsBackTellsTheTeamThatItsWorkIsFree) {
  const auto says_so = [](double endurance) {
    const Scene scene = generated("room-small", 2, 1);
    const Briefing briefing = {
        .box = scene.world->box(), .starts = scene.starts, .endurance = endurance};
    const AgentParams params;
    Agent agent(briefing, params);
    const Pose pose = levelPose(scene.starts[0]);
    Camera camera(params.sensor.camera);
    const DepthImage image = camera.capture(ObstacleBoxes(*scene.world), pose);
    for (const Tick now : {Tick{0}, kTicksPerSecond / 2}) {
      agent.outbox().clear();
      agent.think(now, {.pose = pose}, image, {});
    }
    PeerTable peers(1, 2, 1.0);
    const Roster roster(briefing, peers, {});
    return std::ranges::any_of(agent.outbox(), [&](const Datagram& datagram) {
      if (datagram.kind() != MessageKind::kStatus) return false;
      ByteReader reader = datagram.body();
      return roster.readDrone(reader) == 0 && roster.readStatus(reader).status.halted;
    });
  };
  EXPECT_TRUE(says_so(15.0));
  EXPECT_FALSE(says_so(60.0));
}

TEST(Endurance, ADroneThatCannotComeHomeInTimeFalls) {
  MissionParams params = oneThread();
  params.vehicle.airframe.endurance = 2.0;
  const MissionResult result = flyToTheEnd({onTheFloor("room-small", 1), params});
  EXPECT_EQ(result.mission_time_s, 2.0);
  EXPECT_EQ(result.drones[0].failure, FailureKind::kDead);
  EXPECT_TRUE(warnsOf(result, "battery_empty"));
}

}  // namespace
}  // namespace racer
