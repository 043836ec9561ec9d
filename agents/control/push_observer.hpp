#pragma once

#include <optional>

#include "core/airframe.hpp"

namespace racer {

/// Estimates the acceleration that the airframe's model does not explain, which is the wind's push.
class PushObserver {
 public:
  PushObserver(const AirframeParams& airframe, double bandwidth);

  /// Once a tick, with the state and the command that is held from then on.
  void update(const VehicleState& state, const RotorThrusts& command);

  [[nodiscard]] const Vec3& push() const { return push_; }

 private:
  AirframeParams airframe_;
  double bandwidth_;
  double lag_share_;
  double thrust_;
  std::optional<Vec3> expected_velocity_;
  Vec3 push_ = Vec3::Zero();
};

}  // namespace racer
