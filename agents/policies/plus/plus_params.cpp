#include "agents/policies/plus/plus_params.hpp"

#include <algorithm>

namespace racer {

PlusParams scaledToLimits(PlusParams params, const Limits& limits, const FieldOfView& view) {
  // The ends of the parameters' ranges.
  constexpr double kLongestLeg = 2.0;
  constexpr double kLongestWait = 600.0;
  constexpr double kLongestWay = 1e6;
  const Limits usual;
  const double inertia = std::sqrt(
      std::max(1.0, (limits.speed / limits.acceleration) / (usual.speed / usual.acceleration)));
  const double slowness =
      std::max(inertia, view.dependsOnYaw() ? usual.yaw_rate / limits.yaw_rate : 1.0);
  params.rollouts.leg_time = std::min(kLongestLeg, inertia * params.rollouts.leg_time);
  params.patience *= slowness;
  for (double* wait : {&params.perseverance.fruitless_time, &params.perseverance.blind_patience,
                       &params.perseverance.gleaning_time})
    *wait = std::min(kLongestWait, slowness * *wait);
  double& way = params.perseverance.gleaning_way;
  way = std::min(kLongestWay, std::max(1.0, usual.speed / limits.speed) * way);
  return params;
}

}  // namespace racer
