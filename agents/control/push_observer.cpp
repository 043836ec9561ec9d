#include "agents/control/push_observer.hpp"

#include <algorithm>
#include <utility>

#include "core/clock.hpp"

namespace racer {

PushObserver::PushObserver(const AirframeParams& airframe, double bandwidth)
    : airframe_(airframe),
      bandwidth_(bandwidth),
      lag_share_(1.0 - math::exp(-kTickSeconds / airframe.rotor_lag)),
      thrust_(4.0 * airframe.hoverThrust()) {}

void PushObserver::update(const VehicleState& state, const RotorThrusts& command) {
  push_ += bandwidth_ * (state.velocity - expected_velocity_.value_or(state.velocity));

  double commanded = 0.0;
  for (const double rotor : command) {
    commanded += std::clamp(rotor, airframe_.min_thrust, airframe_.max_thrust);
  }
  const double before = std::exchange(thrust_, thrust_ + lag_share_ * (commanded - thrust_));
  const Vec3& rate = state.angular_velocity;
  const Vec3 mean_up = state.pose.orientation *
                       Vec3(0.5 * kTickSeconds * rate.y(), -0.5 * kTickSeconds * rate.x(), 1);
  const Vec3 force = 0.5 * (before + thrust_) * mean_up - airframe_.drag * state.velocity;
  expected_velocity_ =
      state.velocity + kTickSeconds * (force / airframe_.mass - kGravity * Vec3::UnitZ() + push_);
}

}  // namespace racer
