#pragma once

#include "core/parameters.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// A quadrotor in X layout. Rotors 0 to 3 sit front left, rear left, rear right and front right;
/// the even ones turn the body to the left.
struct AirframeParams {
  double mass = 1.32;
  double roll_inertia = 0.0065;
  double pitch_inertia = 0.0065;
  double yaw_inertia = 0.011;
  double arm_length = 0.125;
  double torque_per_thrust = 0.016;
  double rotor_lag = 0.03;
  double min_thrust = 0.1;
  double max_thrust = 9.0;
  double drag = 0.3;
  double radius = kUsualRadius;
  double endurance = kUnlimited;

  void declare(ParameterList& list) {
    list.add("mass", mass, "kg", {0.02, 20}, "Take-off mass");
    list.add("roll_inertia", roll_inertia, "kg m^2", {1e-6, 2}, "About the forward axis");
    list.add("pitch_inertia", pitch_inertia, "kg m^2", {1e-6, 2}, "About the sideways axis");
    list.add("yaw_inertia", yaw_inertia, "kg m^2", {1e-6, 2}, "About the upward axis");
    list.add("arm_length", arm_length, "m", {0.02, 1}, "From the centre to a rotor's axis");
    list.add("torque_per_thrust", torque_per_thrust, "m", {0.001, 0.2},
             "A rotor's reaction torque for each newton of thrust");
    list.add("rotor_lag", rotor_lag, "s", {0.001, 0.1}, "Time constant of a rotor's thrust");
    list.add("min_thrust", min_thrust, "N", {0, 50}, "Thrust of one rotor at idle");
    list.add("max_thrust", max_thrust, "N", {0.05, 500}, "Thrust of one rotor at full power");
    list.add("drag", drag, "N s/m", {0, 5}, "Air resistance for each m/s of speed");
    list.add("radius", radius, "m", {0.05, 0.5},
             "Contact is judged for a ball of this radius; clearances and separations follow it");
    list.add("endurance", endurance, "s", {1, kUnlimited},
             "Flight time on one battery. A drone hands over its work and flies home before then");
  }

  [[nodiscard]] Vec3 inertia() const { return {roll_inertia, pitch_inertia, yaw_inertia}; }
  [[nodiscard]] double hoverThrust() const { return mass * kGravity / 4.0; }
  /// The torque about each body axis for one newton of any rotor, without its sign.
  [[nodiscard]] Vec3 levers() const {
    const double offset = arm_length / std::numbers::sqrt2;
    return {offset, offset, torque_per_thrust};
  }
};

/// As `checked`, and also throws InputError if the airframe cannot hover.
AirframeParams checkedAirframe(const AirframeParams& airframe);

}  // namespace racer
