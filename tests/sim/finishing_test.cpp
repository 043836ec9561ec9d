#include "tests/sim/missions.hpp"

namespace racer {
namespace {

MissionParams onAShortRadio(const std::string& method, FinishRule rule) {
  MissionParams params = oneThread(method);
  params.radio.range = 5.0;
  params.agent.coordination.finishing.rule = rule;
  return params;
}

class Finishing : public testing::TestWithParam<std::string> {};

TEST_P(Finishing, ThoroughnessIsTheCoverageThatIsReached) {
  const auto fly = [](double thoroughness) {
    MissionParams params = oneThread(GetParam());
    params.agent.frontiers.thoroughness = thoroughness;
    return flyToTheEnd({generated("room-small", 2, 3), params});
  };
  const MissionResult usual = fly(0.98);
  const MissionResult thorough = fly(0.995);
  expectCompleteAndWithinLimits(usual);
  EXPECT_GE(usual.coverage, 0.98);
  EXPECT_GE(thorough.coverage, 0.995);
  EXPECT_LT(usual.mission_time_s, thorough.mission_time_s);
}

TEST_P(Finishing, AMeetingSharesOutTheWorkOfADroneThatDiedUnheard) {
  MissionParams params = onAShortRadio(GetParam(), FinishRule::kMeet);
  params.failures = {{0, 15.0, FailureKind::kDead}};
  const MissionResult result = flyToTheEnd({generated("office", 3, 1), params});
  expectCompleteAndWithinLimits(result);
  EXPECT_GE(result.coverage, 0.98);
}

INSTANTIATE_TEST_SUITE_P(Methods, Finishing, testing::Values("racer", "racer-plus", "pair", "auc"),
                         methodAsTestName);

TEST(Barrenness, ASlowDroneWithALongSightDoesNotWriteOffTheDoors) {
  MissionParams params = oneThread("racer");
  params.agent.sensor.camera.range = 10.0;
  params.agent.map.voxel_size = 0.2;
  params.agent.limits.speed = 0.5;
  params.agent.limits.yaw_rate = 1.5;
  WorldSpec spec("office");
  spec.seed = 4;
  EXPECT_GE(flyToTheEnd({makeScene(spec, loadWorld(spec, 0.2), 1), params}).coverage, 0.97);
}

TEST(Meeting, DronesThatPartAgainForDistantPocketsDoNotTurnBackToMeet) {
  MissionParams params = onAShortRadio("racer-plus", FinishRule::kMeet);
  params.seed = 4003;
  const MissionResult result = flyToTheEnd({generated("pillar", 4, 4003), params});
  expectCompleteAndWithinLimits(result);
  EXPECT_LT(result.mission_time_s, 150.0);
}

TEST(Meeting, AMuteDroneVerifiesInstead) {
  const auto fly = [](FinishRule rule) {
    MissionParams params = onAShortRadio("racer", rule);
    params.failures = {{0, 0.0, FailureKind::kDead}, {1, 0.0, FailureKind::kMute}};
    return flyToTheEnd({generated("room-large", 2, 1), params});
  };
  const MissionResult meeting = fly(FinishRule::kMeet);
  expectCompleteAndWithinLimits(meeting);
  EXPECT_EQ(meeting.digest, fly(FinishRule::kVerify).digest);
}

TEST(Trust, LeavesTheWorkOfADeadDroneUndone) {
  MissionParams params = onAShortRadio("racer", FinishRule::kTrust);
  params.failures = {{0, 5.0, FailureKind::kDead}};
  EXPECT_EQ(nameOf(flyToTheEnd({generated("office", 2, 1), params}).status), "incomplete");
}

}  // namespace
}  // namespace racer
