#include "sim/dynamics/quadrotor.hpp"

#include <gtest/gtest.h>

#include "agents/control/controller.hpp"
#include "tests/sim/dynamics/limit_riding_plan.hpp"

namespace racer {
namespace {

VehicleState stateAfter(double seconds, const AirframeParams& airframe,
                        const RotorThrusts& command) {
  Quadrotor quadrotor(airframe, {});
  for (Tick tick = 0; tick < toTicks(seconds); ++tick) quadrotor.step(command);
  return quadrotor.state();
}

/// The integral of a lagging rotor's response to a unit step.
double impulseAfter(double seconds, const AirframeParams& airframe) {
  return seconds - airframe.rotor_lag * (1.0 - std::exp(-seconds / airframe.rotor_lag));
}

TEST(Quadrotor, StartsInASteadyHover) {
  const double hover = AirframeParams().hoverThrust();
  EXPECT_LT(stateAfter(5.0, {}, {hover, hover, hover, hover}).pose.position.norm(), 1e-9);
}

TEST(Quadrotor, ClimbsOnLaggingAndLimitedThrust) {
  const AirframeParams airframe{.drag = 0.0};
  const double surplus = 4.0 * airframe.max_thrust / airframe.mass - kGravity;
  EXPECT_NEAR(stateAfter(0.1, airframe, {99, 99, 99, 99}).velocity.z(),
              surplus * impulseAfter(0.1, airframe), 1e-9);
}

TEST(Quadrotor, FallsAtTerminalSpeedOnIdleRotors) {
  const AirframeParams airframe{.drag = 2.0};
  EXPECT_NEAR(stateAfter(20.0, airframe, {}).velocity.z(),
              (4.0 * airframe.min_thrust - airframe.mass * kGravity) / airframe.drag, 1e-6);
}

TEST(Quadrotor, TurnsAboutEachAxisByItsTorqueAndInertia) {
  const AirframeParams airframe{.pitch_inertia = 0.008};
  const double high = airframe.hoverThrust() + 0.1;
  const double low = airframe.hoverThrust() - 0.1;
  const std::array<RotorThrusts, 3> commands = {
      {{high, high, low, low}, {low, high, high, low}, {high, low, high, low}}};
  const Vec3 accelerations(0.4 * 0.125 * std::sqrt(0.5) / 0.0065,
                           0.4 * 0.125 * std::sqrt(0.5) / 0.008, 0.4 * 0.016 / 0.011);
  const double impulse = impulseAfter(0.3, airframe);
  for (int axis = 0; axis < 3; ++axis) {
    const VehicleState state = stateAfter(0.3, airframe, commands[axis]);
    EXPECT_TRUE(state.angular_velocity.isApprox(accelerations[axis] * impulse * Vec3::Unit(axis)));
    const double angle = accelerations[axis] * (square(0.3) / 2 - airframe.rotor_lag * impulse);
    const Eigen::Quaterniond expected(Eigen::AngleAxisd(angle, Vec3::Unit(axis)));
    EXPECT_LT(state.pose.orientation.angularDistance(expected), 1e-4);
  }
}

TEST(Quadrotor, KeepsItsAngularMomentumWhileTumbling) {
  const AirframeParams airframe{.pitch_inertia = 0.008, .rotor_lag = 0.001};
  const double hover = airframe.hoverThrust();
  Quadrotor quadrotor(airframe, {});
  const auto momentum_after = [&](int ticks, const RotorThrusts& command) {
    for (int tick = 0; tick < ticks; ++tick) quadrotor.step(command);
    const VehicleState& state = quadrotor.state();
    return Vec3(state.pose.orientation * airframe.inertia().cwiseProduct(state.angular_velocity));
  };
  momentum_after(10, {hover + 2, hover - 1, hover + 1, hover - 1});
  const Vec3 before = momentum_after(10, {hover, hover, hover, hover});
  EXPECT_TRUE(momentum_after(400, {hover, hover, hover, hover}).isApprox(before, 0.01));
  EXPECT_NEAR(quadrotor.state().pose.orientation.norm(), 1.0, 1e-12);
}

TEST(Quadrotor, FollowsPlansThatRideTheLimitsWithinFivePercent) {
  const Controller controller({}, {});
  Eigen::Array3d planned = Eigen::Array3d::Zero();
  Eigen::Array3d flown = Eigen::Array3d::Zero();
  double position_error = 0.0;
  double yaw_error = 0.0;
  for (int seed = 0; seed < 40; ++seed) {
    LimitRidingPlan plan(seed);
    Quadrotor quadrotor({}, {});
    std::vector<Vec3> due(controller.lead(), Vec3::Zero());
    for (Tick tick = 0; tick < toTicks(20.0); ++tick) {
      const Setpoint setpoint = plan.next();
      due.push_back(setpoint.position);
      const VehicleState before = quadrotor.state();
      quadrotor.step(controller.command(before, setpoint));
      const VehicleState& after = quadrotor.state();
      const double yaw = yawOf(before.pose.orientation);
      const double turn = wrapAngle(yawOf(after.pose.orientation) - yaw);
      planned = planned.max(Eigen::Array3d(setpoint.velocity.norm(), setpoint.acceleration.norm(),
                                           std::abs(setpoint.yaw_rate)));
      flown = flown.max(Eigen::Array3d(after.velocity.norm(),
                                       (after.velocity - before.velocity).norm() / kTickSeconds,
                                       std::abs(turn) / kTickSeconds));
      position_error = std::max(position_error, (before.pose.position - due[tick]).norm());
      yaw_error = std::max(yaw_error, std::abs(wrapAngle(yaw - setpoint.yaw)));
    }
  }
  EXPECT_TRUE(planned.isApprox(Eigen::Array3d(1.5, 1.0, 0.9), 0.02)) << planned;
  EXPECT_LT((flown / planned).maxCoeff(), 1.05) << flown;
  EXPECT_LT(position_error, 0.02);
  EXPECT_LT(yaw_error, 0.005);
}

TEST(Quadrotor, SettlesOnADistantSetpoint) {
  const Controller controller({}, {});
  const Setpoint goal{.position = {2, -1, 1}, .yaw = 2.5};
  Quadrotor quadrotor({}, {});
  for (Tick tick = 0; tick < toTicks(12.0); ++tick) {
    quadrotor.step(controller.command(quadrotor.state(), goal));
  }
  EXPECT_LT((quadrotor.state().pose.position - goal.position).norm(), 1e-3);
  EXPECT_NEAR(yawOf(quadrotor.state().pose.orientation), goal.yaw, 1e-3);
}

}  // namespace
}  // namespace racer
