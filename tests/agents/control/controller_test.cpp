#include "agents/control/controller.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "core/input_error.hpp"

namespace racer {
namespace {

using testing::DoubleNear;
using testing::Each;

const AirframeParams kAirframe;

RotorThrusts commandFor(const VehicleState& state, const Setpoint& setpoint) {
  return Controller({}, kAirframe).command(state, setpoint);
}

TEST(Controller, HoversOnItsWeightAtAnyWindingOfTheYaw) {
  const VehicleState state{.pose = levelPose({{1, 2, 3}, 2.0})};
  EXPECT_THAT(commandFor(state, {.position = {1, 2, 3}, .yaw = 2.0 - 6.0 * kPi}),
              Each(DoubleNear(1.32 * kGravity / 4, 1e-9)));
}

TEST(Controller, LeansAndTurnsTowardsTheSetpoint) {
  const RotorThrusts ahead = commandFor({}, {.position = {0.1, 0, 0}});
  EXPECT_GT(std::min(ahead[1], ahead[2]), std::max(ahead[0], ahead[3]));
  const RotorThrusts left = commandFor({}, {.position = {0, 0.1, 0}});
  EXPECT_GT(std::min(left[2], left[3]), std::max(left[0], left[1]));
  const RotorThrusts turn = commandFor({}, {.yaw = 0.1});
  EXPECT_GT(std::min(turn[0], turn[2]), std::max(turn[1], turn[3]));
}

TEST(Controller, CruisesTiltedAgainstDragWithItsHeadingOnTheYaw) {
  const Setpoint cruise{.velocity = {1, 1, 0}};
  const Vec3 force = kAirframe.drag * cruise.velocity + Vec3(0, 0, kAirframe.mass * kGravity);
  const Eigen::AngleAxisd pitch(std::atan2(force.x(), force.z()), Vec3::UnitY());
  const Eigen::AngleAxisd roll(-std::asin(force.y() / force.norm()), Vec3::UnitX());
  const VehicleState state{.pose = {-ControllerParams().delay * cruise.velocity, pitch * roll},
                           .velocity = cruise.velocity};
  EXPECT_THAT(commandFor(state, cruise), Each(DoubleNear(force.norm() / 4, 1e-9)));
}

TEST(Controller, GivesUpYawBeforeLift) {
  const RotorThrusts thrusts = commandFor({}, {.yaw = 1.5});
  EXPECT_NEAR(std::reduce(thrusts.begin(), thrusts.end()), kAirframe.mass * kGravity, 1e-9);
  EXPECT_NEAR(std::ranges::min(thrusts), kAirframe.min_thrust, 1e-9);
}

TEST(Controller, StaysUprightWhenThePlanFallsFreely) {
  EXPECT_THAT(commandFor({}, {.acceleration = {0, 0, -kGravity}}), Each(testing::Gt(0.0)));
}

TEST(Controller, RefusesAnAirframeThatCannotHover) {
  EXPECT_THROW(Controller({}, {.mass = 5.0}), InputError);
  EXPECT_THROW(Controller({}, {.min_thrust = 4.0}), InputError);
}

}  // namespace
}  // namespace racer
