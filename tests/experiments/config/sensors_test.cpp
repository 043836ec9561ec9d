#include <gmock/gmock.h>

#include "experiments/run.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

RunConfig roomWith(const std::string& sensor, const std::vector<Setting>& more = {}) {
  std::vector<Setting> settings = {
      {"sensor", sensor}, {"scene", "room-small"}, {"drones", "2"}, {"threads", "1"}};
  settings.insert(settings.end(), more.begin(), more.end());
  return makeConfig(settings);
}

MissionResult flownWith(const std::string& sensor, const std::vector<Setting>& more = {}) {
  racer::Run run(roomWith(sensor, more));
  run.fly([](const Mission& /*mission*/) { return true; });
  return run.result();
}

class Sensors : public testing::TestWithParam<std::string> {};

TEST_P(Sensors, ExploreARoomLevelOrTiltedAndClearNoObstacle) {
  for (const char* pitch : {"0", "10"}) {
    const MissionResult result = flownWith(GetParam(), {{"sensor.pitch_deg", pitch}});
    EXPECT_EQ(nameOf(result.status), "complete") << pitch;
    EXPECT_GE(result.coverage, 0.98) << pitch;
    EXPECT_EQ(result.map.value().false_free, 0.0) << pitch;
  }
}

INSTANTIATE_TEST_SUITE_P(All, Sensors, testing::Values("d435", "mid360", "vlp16", "os0", "avia"));

TEST(AllRoundSensor, NeedsNoTurnWithEitherPolicy) {
  for (const char* method : {"racer", "racer-plus"}) {
    const MissionResult result = flownWith("mid360", {{"method", method}});
    EXPECT_EQ(nameOf(result.status), "complete") << method;
    EXPECT_LT(result.peaks.yaw_rate, 0.1) << method;
  }
}

TEST(AllRoundSensor, FliesTheSameOnAnyThreadsAndBearsItsFaults) {
  const std::string digest = std::to_string(flownWith("mid360").digest);
  EXPECT_EQ(std::to_string(flownWith("mid360", {{"threads", "2"}}).digest), digest);
  for (const Setting& fault :
       {Setting{"faults.depth_noise", "0.005"}, Setting{"faults.depth_dropout", "0.3"},
        Setting{"faults.visible_teammates", "true"}}) {
    const MissionResult result = flownWith("mid360", {fault});
    EXPECT_EQ(nameOf(result.status), "complete") << fault.key;
    EXPECT_NE(std::to_string(result.digest), digest) << fault.key;
  }
}

TEST(SensorPitch, OneThatHidesTheWayAheadIsNamedInAWarning) {
  const auto warned = testing::Contains(testing::Field(&Warning::code, "blind_ahead"));
  EXPECT_THAT(flownWith("camera", {{"sensor.pitch_deg", "35"}, {"max-time", "1"}}).warnings,
              warned);
  EXPECT_THAT(flownWith("mid360", {{"max-time", "1"}}).warnings, testing::Not(warned));
}

TEST(LidarSettings, ThoseThatMakeNoScanAreRefusedByName) {
  const auto refusal = [](const std::vector<Setting>& settings) {
    return refusalOf([&] { const racer::Run run(roomWith("vlp16", settings)); });
  };
  using testing::HasSubstr;
  EXPECT_THAT(refusal({{"sensor", "mid306"}}), HasSubstr("mid360"));
  EXPECT_THAT(refusal({{"lidar.rings", "1"}}), HasSubstr("lidar.rings is 1"));
  EXPECT_THAT(refusal({{"lidar.lowest_deg", "0"}, {"lidar.highest_deg", "0"}}),
              HasSubstr("above lidar.lowest_deg"));
  EXPECT_THAT(refusal({{"lidar.rings", "200"}, {"lidar.point_rate", "10000"}}),
              HasSubstr("side by side"));
}

}  // namespace
}  // namespace racer
