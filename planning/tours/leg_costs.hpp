#pragma once

#include "core/parameters.hpp"
#include "core/sensors/field_of_view.hpp"
#include "planning/tours/travel_time.hpp"

namespace racer {

/// What a leg of flight costs, in tours and in the baselines' allocation of clusters alike.
struct LegCosts {
  double turn_weight = 2.0;
  double first_leg_weight = 1.9;
  double overlap_cost = 0.25;
  double yaw_weight = 0.55;
  bool real_motion = true;
  bool turn_by_speed = true;
  /// No parameter: it follows from the sensor.
  bool counts_yaw = true;

  void declare(ParameterList& list) {
    list.add("turn_weight", turn_weight, "s/rad", {0, 10},
             "Cost of a change of flight direction at top speed (w_con)");
    list.add("first_leg_weight", first_leg_weight, "", {1, 10},
             "Weight of a tour's first leg, the only one that is sure to be flown");
    list.add("overlap_cost", overlap_cost, "", {0, 1},
             "A leg costs the longer of its flight and its yaw (t_lb), plus this share of the "
             "shorter");
    list.add("yaw_weight", yaw_weight, "", {0, 10},
             "Further weight of the seconds of yaw on a tour's first leg");
    list.add("real_motion", real_motion,
             "Cost the first leg from the present motion and the acceleration limit, not by t_lb");
    list.add("turn_by_speed", turn_by_speed, "Scale the cost of a turn (t_con) with speed");
  }

  [[nodiscard]] LegCosts suitedTo(const FieldOfView& view) const {
    LegCosts costs = *this;
    costs.counts_yaw = view.dependsOnYaw();
    return costs;
  }

  [[nodiscard]] double yawTime(double from, double to, const Limits& limits) const {
    return counts_yaw ? std::abs(wrapAngle(to - from)) / limits.yaw_rate : 0.0;
  }

  /// As t_lb, but from the present motion, and without the final braking, which is seldom flown.
  [[nodiscard]] double firstLegTime(const Setpoint& from, const Viewpoint& to, double detour,
                                    const Limits& limits) const {
    const double heading = from.yaw + kTurnMomentumSeconds * from.yaw_rate;
    return std::max(
        flightTime(from, to.position, detour, limits) - 0.5 * limits.speed / limits.acceleration,
        yawTime(heading, to.yaw, limits));
  }

  /// For a path that is `detour` longer than the straight line. Without an overlap cost, this is
  /// the time lower bound t_lb.
  [[nodiscard]] double between(const Viewpoint& from, const Viewpoint& to, double detour,
                               const Limits& limits) const {
    const double flight = ((to.position - from.position).norm() + detour) / limits.speed;
    const double yaw = yawTime(from.yaw, to.yaw, limits);
    return std::max(flight, yaw) + overlap_cost * std::min(flight, yaw);
  }

  /// The consistency term grows with speed, since a slow drone has little motion to keep.
  [[nodiscard]] double fromDrone(const Setpoint& from, const Viewpoint& to, double detour,
                                 const Limits& limits) const {
    const double time = real_motion ? firstLegTime(from, to, detour, limits)
                                    : between({from.position, from.yaw}, to, detour, limits);
    const double speed = turn_by_speed ? from.velocity.norm() : limits.speed;
    return first_leg_weight * time + yaw_weight * yawTime(from.yaw, to.yaw, limits) +
           turn_weight * turnAngle(from, to.position) * speed / limits.speed;
  }
};

}  // namespace racer
