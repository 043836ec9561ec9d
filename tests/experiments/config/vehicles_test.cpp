#include <gmock/gmock.h>

#include "experiments/run.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

class Vehicles : public testing::TestWithParam<std::string> {};

TEST_P(Vehicles, TakeOffExploreAndLandWithoutAWarning) {
  const RunConfig config = makeConfig(std::vector<Setting>{{"vehicle", GetParam()},
                                                           {"scene", "room-large"},
                                                           {"drones", "3"},
                                                           {"threads", "1"},
                                                           {"launch.from_floor", "true"},
                                                           {"return-home", "true"}});
  racer::Run run(config);
  run.fly([](const Mission& /*mission*/) { return true; });
  const MissionResult& result = run.result();
  const double radius = config.mission.vehicle.airframe.radius;
  EXPECT_EQ(nameOf(result.status), "complete");
  for (const Warning& warning : result.warnings) ADD_FAILURE() << warning.message;
  EXPECT_TRUE(result.home_time_s);
  EXPECT_GT(result.min_clearance_m, radius + 0.05);
  EXPECT_GT(result.min_separation_m, 2 * radius + 0.2);
}

INSTANTIATE_TEST_SUITE_P(All, Vehicles, testing::Values("racer", "crazyflie", "x500"));

TEST(VehicleDistances, OneThatLiesWithinTheBodyIsRefused) {
  const auto refusal = [](const std::string& key, const std::string& value) {
    return refusalOf([&] {
      const racer::Run run(makeConfig(std::vector<Setting>{{"vehicle", "x500"}, {key, value}}));
    });
  };
  EXPECT_THAT(refusal("safety.clearance", "0.3"), testing::HasSubstr("needs 0.38 m or more"));
  EXPECT_THAT(refusal("safety.separation", "0.7"), testing::HasSubstr("needs 0.76 m or more"));
}

}  // namespace
}  // namespace racer
