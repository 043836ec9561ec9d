#include "sim/dynamics/airworthiness.hpp"

#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

std::string verdictOn(const AirframeParams& airframe, const Limits& limits = {},
                      const TrajectoryParams& trajectory = {}) {
  return refusalOf([&] { checkAirworthiness(airframe, limits, trajectory); });
}

TEST(Airworthiness, NamesWhatAnAirframeLacks) {
  using testing::HasSubstr;
  EXPECT_THAT(verdictOn({.mass = 4}), HasSubstr("hovers on 9.81 N"));
  // 3.5 kg at 3 m/s², with 0.45 N of drag: √(34.335² + 10.95²) / 4.
  EXPECT_THAT(verdictOn({.mass = 3.5}, {.acceleration = 3}),
              HasSubstr("accelerating takes 9.01 N"));
  // 0.011 kg m² at 2.5 rad/s², over four levers of 0.016 m.
  EXPECT_THAT(verdictOn({.mass = 3.5}), HasSubstr("by 0.43 N, but has only 0.36 N to spare"));
  EXPECT_THAT(verdictOn({.yaw_inertia = 0.1}), HasSubstr("3.14 N above idle"));
  EXPECT_THAT(verdictOn({.yaw_inertia = 0.04}, {}, {.yaw_acceleration = 10}), HasSubstr("torque"));
}

TEST(Airworthiness, AcceptsHeavyAirframesAndLimitsThatNoPlanReaches) {
  EXPECT_EQ(verdictOn({.mass = 3.2}), "accepted");
  EXPECT_EQ(verdictOn({.yaw_inertia = 0.06}), "accepted");
  EXPECT_EQ(verdictOn({.mass = 2.9}, {.acceleration = 5}), "accepted");
  EXPECT_EQ(verdictOn({.mass = 3, .drag = 3}, {.speed = 5}), "accepted");
  EXPECT_EQ(verdictOn({}, {5, 5, 3}, {.jerk = 50, .yaw_acceleration = 10}), "accepted");
}

}  // namespace
}  // namespace racer
