#pragma once

#include "core/airframe.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// A rigid body with four lagging rotors and linear drag.
class Quadrotor {
 public:
  /// Starts in a steady hover.
  Quadrotor(const AirframeParams& airframe, const Viewpoint& start);

  /// Advances one tick, with the command and the air's velocity held throughout.
  void step(const RotorThrusts& command, const Vec3& wind = Vec3::Zero());
  /// A floor has stopped it.
  void stop() { state_ = {.pose = state_.pose}; }

  [[nodiscard]] const VehicleState& state() const { return state_; }

 private:
  /// Returns each rotor's mean thrust over the tick.
  Eigen::Array4d spinRotors(const RotorThrusts& command);
  void rotate(const Eigen::Array4d& thrusts);
  void translate(const Vec3& thrust, const Vec3& wind);

  AirframeParams airframe_;
  double gap_at_end_;  // the share of a rotor's gap to its command that is left after a tick
  double mean_gap_;
  VehicleState state_;
  Eigen::Array4d thrusts_;
};

}  // namespace racer
