#pragma once

#include "core/airframe.hpp"
#include "core/parameters.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// Gains are accelerations for a unit of error, so they suit any mass and inertia.
struct ControllerParams {
  double position_gain = 4.0;
  double velocity_gain = 3.0;
  double tilt_gain = 400.0;
  double tilt_rate_gain = 40.0;
  double yaw_gain = 25.0;
  double yaw_rate_gain = 15.0;

  void declare(ParameterList& list) {
    list.add("position_gain", position_gain, "1/s^2", {0.1, 100}, "Response to position error");
    list.add("velocity_gain", velocity_gain, "1/s", {0.1, 50}, "Response to velocity error");
    list.add("tilt_gain", tilt_gain, "1/s^2", {1, 5000}, "Response to roll and pitch error");
    list.add("tilt_rate_gain", tilt_rate_gain, "1/s", {1, 150},
             "Response to roll and pitch rate error");
    list.add("yaw_gain", yaw_gain, "1/s^2", {0.1, 1000}, "Response to yaw error");
    list.add("yaw_rate_gain", yaw_rate_gain, "1/s", {0.1, 100}, "Response to yaw rate error");
  }
};

/// The geometric tracking controller on SE(3) of Lee, Leok and McClamroch (2010).
class Controller {
 public:
  Controller(const ControllerParams& params, const AirframeParams& airframe);

  /// The heading of the body's x axis follows the setpoint's yaw.
  [[nodiscard]] RotorThrusts command(const VehicleState& state, const Setpoint& setpoint) const;

 private:
  ControllerParams params_;
  AirframeParams airframe_;
};

}  // namespace racer
