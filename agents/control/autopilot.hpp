#pragma once

#include "agents/control/controller.hpp"
#include "agents/control/push_observer.hpp"
#include "planning/trajectory/trajectory.hpp"

namespace racer {

struct VehicleParams {
  AirframeParams airframe;
  ControllerParams controller;

  void declare(ParameterList& list) {
    list.group("airframe", airframe);
    list.group("controller", controller);
  }
};

/// Follows a flight plan. It belongs to the vehicle, and knows nothing of the agent that plans.
class Autopilot {
 public:
  explicit Autopilot(const VehicleParams& params)
      : controller_(params.controller, params.airframe),
        wind_(params.airframe, params.controller.wind_bandwidth) {}

  /// Once a tick.
  [[nodiscard]] RotorThrusts follow(Tick now, const FlightPlan& plan, const VehicleState& state) {
    const Tick ahead = now + controller_.lead();
    const RotorThrusts command =
        controller_.command(state, plan.flownAt(ahead).at(ahead), wind_.push());
    wind_.update(state, command);
    return command;
  }

 private:
  Controller controller_;
  PushObserver wind_;
};

}  // namespace racer
