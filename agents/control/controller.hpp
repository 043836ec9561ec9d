#pragma once

#include "core/airframe.hpp"
#include "core/clock.hpp"
#include "core/parameters.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// Gains are accelerations for a unit of error, so they suit any mass and inertia.
struct ControllerParams {
  double position_gain = 2.0;
  double velocity_gain = 3.0;
  double attitude_gain = 630.0;
  double rate_gain = 70.0;
  double delay = 0.03;
  double wind_bandwidth = 4.0;

  void declare(ParameterList& list) {
    list.add("position_gain", position_gain, "1/s^2", {0.1, 100}, "Response to position error");
    list.add("velocity_gain", velocity_gain, "1/s", {0.1, 50}, "Response to velocity error");
    list.add("attitude_gain", attitude_gain, "1/s^2", {1, 5000}, "Response to attitude error");
    list.add("rate_gain", rate_gain, "1/s", {1, 150}, "Response to angular velocity error");
    list.add("delay", delay, "s", {0, 0.1},
             "How long before the rest of the plan its jerk is applied, so that lagging rotors do "
             "not overshoot");
    list.add("wind_bandwidth", wind_bandwidth, "1/s", {0, 20},
             "How quickly the estimate of the wind's push follows it; 0 ignores wind");
  }
};

/// The geometric tracking controller on SE(3) of Lee, Leok and McClamroch (2010).
class Controller {
 public:
  Controller(const ControllerParams& params, const AirframeParams& airframe);

  /// The heading of the body's x axis follows the setpoint's yaw. `push` is an acceleration to
  /// cancel.
  [[nodiscard]] RotorThrusts command(const VehicleState& state, const Setpoint& setpoint,
                                     const Vec3& push = Vec3::Zero()) const;

  /// `command` wants the setpoint of this many ticks ahead.
  [[nodiscard]] Tick lead() const { return lead_; }

 private:
  ControllerParams params_;
  AirframeParams airframe_;
  Tick lead_;
};

}  // namespace racer
