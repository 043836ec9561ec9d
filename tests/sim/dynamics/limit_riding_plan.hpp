#pragma once

#include <algorithm>
#include <vector>

#include "core/clock.hpp"
#include "core/random.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// The setpoints, tick by tick, of a random cubic spline from a hover at the origin. It keeps
/// running into the default limits, and its acceleration can reverse in 0.3 s.
class LimitRidingPlan {
 public:
  explicit LimitRidingPlan(std::uint64_t seed)
      : random_(seed, "plan"), span_(seed % 2 == 0 ? 30 : 30 + random_.below(71)) {}

  Setpoint next() {
    if (tick_++ % span_ == 0) chooseSpan();
    Setpoint present = now_;
    constexpr double kT = kTickSeconds;
    now_.position += kT * (now_.velocity + kT / 2 * (now_.acceleration + kT / 3 * now_.jerk));
    now_.velocity += kT * (now_.acceleration + kT / 2 * now_.jerk);
    now_.acceleration += kT * now_.jerk;
    now_.yaw += kT * (now_.yaw_rate + kT / 2 * (now_.yaw_acceleration + kT / 3 * yaw_jerk_));
    now_.yaw_rate += kT * (now_.yaw_acceleration + kT / 2 * yaw_jerk_);
    now_.yaw_acceleration += kT * yaw_jerk_;
    return present;
  }

 private:
  static Vec3 limited(const Vec3& vector, double norm) {
    return vector * std::min(1.0, norm / std::max(vector.norm(), 1e-12));
  }

  void chooseGoal() {
    if (random_.chance(0.5)) {
      goal_ = -goal_;
      return;
    }
    const double climb = random_.chance(0.3) ? random_.uniform(-2, 2) : 0.0;
    goal_ = Vec3(random_.uniform(-1, 1), random_.uniform(-1, 1), climb).normalized();
  }

  // The spline of the velocity stays within the hull of its control points, v + a·span/2.
  void chooseSpan() {
    const double span = toSeconds(span_);
    if (random_.chance(0.6 * span)) chooseGoal();
    if (random_.chance(span)) yaw_goal_ = -yaw_goal_;
    const Vec3 gap = limits_.speed * goal_ - (now_.velocity + span / 2 * now_.acceleration);
    const Vec3 wanted = limited(gap / span, limits_.acceleration);
    now_.jerk = limited((wanted - now_.acceleration) / span, 2.0 * limits_.acceleration / 0.3);
    const double yaw_gap = yaw_goal_ - (now_.yaw_rate + span / 2 * now_.yaw_acceleration);
    yaw_jerk_ = (std::clamp(yaw_gap / span, -2.5, 2.5) - now_.yaw_acceleration) / span;
  }

  Limits limits_;
  Random random_;
  Tick span_;
  Tick tick_ = 0;
  Setpoint now_;
  double yaw_jerk_ = 0.0;
  Vec3 goal_ = Vec3::UnitX();
  double yaw_goal_ = limits_.yaw_rate;
};

}  // namespace racer
