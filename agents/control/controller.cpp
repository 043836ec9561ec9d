#include "agents/control/controller.hpp"

#include <algorithm>

namespace racer {
namespace {

using Rotation = Eigen::Matrix3d;

/// Rotors cannot pull down, so the demand always keeps this much lift, in m/s².
constexpr double kLeastLift = 0.2 * kGravity;

/// The thrust vector for each kilogram, and its rate of change along the plan.
struct Demand {
  Vec3 thrust;
  Vec3 rate;
};

/// The angular velocity and acceleration are in the world frame.
struct AttitudeGoal {
  Rotation attitude;
  Vec3 angular_velocity;
  Vec3 angular_acceleration;
};

/// Aims at the plan as it was `delay` ago, but keeps the present jerk. A spline's jerk jumps at
/// each knot, and this gives the rotors a head start on the jump.
Demand demandFor(const VehicleState& state, const Setpoint& setpoint, const Vec3& push,
                 const ControllerParams& params, double drag_per_mass) {
  const Vec3 position = setpoint.position - params.delay * setpoint.velocity;
  const Vec3 velocity = setpoint.velocity - params.delay * setpoint.acceleration;
  const Vec3 acceleration = setpoint.acceleration - params.delay * setpoint.jerk;
  Vec3 thrust = acceleration - push + drag_per_mass * velocity +
                params.position_gain * (position - state.pose.position) +
                params.velocity_gain * (velocity - state.velocity);
  thrust.z() = std::max(thrust.z() + kGravity, kLeastLift);
  return {thrust, setpoint.jerk + drag_per_mass * setpoint.acceleration};
}

/// The z axis lies along the thrust, and the x axis in the vertical plane of the yaw.
AttitudeGoal attitudeFor(const Demand& demand, const Setpoint& setpoint) {
  const double inverse_norm = 1.0 / demand.thrust.norm();
  const Vec3 up = inverse_norm * demand.thrust;
  const Vec3 up_rate = inverse_norm * (demand.rate - up.dot(demand.rate) * up);
  const Vec3 level_left(-math::sin(setpoint.yaw), math::cos(setpoint.yaw), 0.0);
  const Vec3 forward = level_left.cross(demand.thrust).normalized();
  const Vec3 left = up.cross(forward);
  // Pitching while banked turns the heading too; the spin about z supplies the rest.
  const double pitch_rate = forward.dot(up_rate);
  const double spin =
      (setpoint.yaw_rate * (1.0 - square(forward.z())) - pitch_rate * left.z()) / up.z();
  AttitudeGoal goal;
  goal.attitude << forward, left, up;
  goal.angular_velocity = up.cross(up_rate) + spin * up;
  goal.angular_acceleration = setpoint.yaw_acceleration * up + setpoint.yaw_rate * up_rate;
  return goal;
}

/// e_R = ½ (R_dᵀ R − Rᵀ R_d)ᵛ
Vec3 attitudeError(const Rotation& actual, const Rotation& desired) {
  const auto skew = [&](int i, int j) {
    return desired.col(i).dot(actual.col(j)) - desired.col(j).dot(actual.col(i));
  };
  return 0.5 * Vec3(skew(2, 1), skew(0, 2), skew(1, 0));
}

/// A rotor's reaction torque is weak, so yaw gets only the thrust that lift and tilt leave over.
RotorThrusts mix(double thrust, const Vec3& torque, const AirframeParams& airframe) {
  const Vec3 share = torque.cwiseQuotient(4.0 * airframe.levers());
  const double lift = thrust / 4.0;
  RotorThrusts thrusts = {lift + share.x() - share.y(), lift + share.x() + share.y(),
                          lift - share.x() + share.y(), lift - share.x() - share.y()};
  const double spread = std::abs(share.x()) + std::abs(share.y());
  const double spare =
      std::max(0.0, std::min(lift - airframe.min_thrust, airframe.max_thrust - lift) - spread);
  const double yaw = std::clamp(share.z(), -spare, spare);
  for (std::size_t i = 0; i < thrusts.size(); ++i) thrusts[i] += i % 2 == 0 ? yaw : -yaw;
  return thrusts;
}

}  // namespace

Controller::Controller(const ControllerParams& params, const AirframeParams& airframe)
    : params_(checked(params)),
      airframe_(checkedAirframe(airframe)),
      lead_(toTicks(params.delay)) {}

RotorThrusts Controller::command(const VehicleState& state, const Setpoint& setpoint,
                                 const Vec3& push) const {
  const Demand demand = demandFor(state, setpoint, push, params_, airframe_.drag / airframe_.mass);
  const AttitudeGoal goal = attitudeFor(demand, setpoint);

  const Rotation attitude = state.pose.orientation.toRotationMatrix();
  const Vec3& rate = state.angular_velocity;
  const Vec3 angular_acceleration =
      attitude.transpose() *
          (goal.angular_acceleration + params_.rate_gain * goal.angular_velocity) -
      params_.rate_gain * rate - params_.attitude_gain * attitudeError(attitude, goal.attitude);
  const Vec3 inertia = airframe_.inertia();
  const Vec3 torque =
      inertia.cwiseProduct(angular_acceleration) + rate.cross(inertia.cwiseProduct(rate));

  const Vec3 thrust_after_lag = demand.thrust + airframe_.rotor_lag * demand.rate;
  return mix(airframe_.mass * thrust_after_lag.dot(attitude.col(2)), torque, airframe_);
}

}  // namespace racer
