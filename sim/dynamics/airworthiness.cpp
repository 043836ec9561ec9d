#include "sim/dynamics/airworthiness.hpp"

#include <algorithm>

#include "core/input_error.hpp"

namespace racer {
namespace {

std::string newtons(double force) { return formatNumber(std::round(100.0 * force) / 100.0) + " N"; }

/// Of one rotor, to carry the weight while speeding up against drag.
double thrustInLevelFlight(const AirframeParams& airframe, const Limits& limits,
                           const TrajectoryParams& trajectory) {
  // A limit that no plan reaches asks for nothing: each ends at rest, and its jerk is bounded.
  const double speed =
      std::min(limits.speed, std::sqrt(limits.acceleration * trajectory.max_length));
  const double acceleration = std::min(limits.acceleration, std::sqrt(trajectory.jerk * speed));
  const double forward = airframe.mass * acceleration + airframe.drag * speed;
  return std::sqrt(square(airframe.mass * kGravity) + square(forward)) / 4.0;
}

/// How much more two rotors must give, and the other two less, to start or stop a turn.
double thrustToYaw(const AirframeParams& airframe, const Limits& limits,
                   const TrajectoryParams& trajectory) {
  // A plan takes at least one knot span to reverse a turn.
  const double acceleration =
      std::min(trajectory.yaw_acceleration, 2.0 * limits.yaw_rate / trajectory.knot_span);
  return airframe.yaw_inertia * acceleration / (4.0 * airframe.torque_per_thrust);
}

}  // namespace

void checkAirworthiness(const AirframeParams& airframe, const Limits& limits,
                        const TrajectoryParams& trajectory) {
  const double hover = checkedAirframe(airframe).hoverThrust();
  const std::string subject = "an airframe of " + formatNumber(airframe.mass) + " kg ";
  const double flight = thrustInLevelFlight(airframe, limits, trajectory);
  if (flight > airframe.max_thrust) {
    throw InputError(subject + "lacks the thrust for its limits: accelerating takes " +
                     newtons(flight) + " a rotor, and airframe.max_thrust is " +
                     newtons(airframe.max_thrust) +
                     "; raise that, or lower airframe.mass, limits.acceleration or limits.speed");
  }
  const double yaw = thrustToYaw(airframe, limits, trajectory);
  const double above = airframe.max_thrust - flight;
  const double below = hover - airframe.min_thrust;
  if (yaw <= std::min(above, below)) return;
  throw InputError(
      subject + "lacks the torque to yaw within its limits: each rotor must change its thrust by " +
      newtons(yaw) + ", but has only " +
      (above < below
           ? newtons(above) + " to spare while accelerating; raise airframe.max_thrust, or lower "
                              "airframe.mass"
           : newtons(below) + " above idle in a hover; raise airframe.torque_per_thrust, or lower "
                              "airframe.min_thrust") +
      ", airframe.yaw_inertia or trajectory.yaw_acceleration");
}

}  // namespace racer
