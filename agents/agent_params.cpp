#include "agents/agent_params.hpp"

#include "core/input_error.hpp"

namespace racer {

AgentParams withRoomForDrift(AgentParams params) {
  if (params.localisation.isExact()) return params;
  for (double* clearance : {&params.pilot.safety.clearance, &params.paths.clearance,
                            &params.policies.tour.viewpoints.clearance})
    *clearance += params.localisation.margin;
  // The gate asks less of a motion that keeps well away from obstacles.
  constexpr double kWiderAim = 0.15;
  constexpr double kWidestAim = 0.85;
  const auto widen = [&](double& aim, double by) {
    aim = std::max(aim, std::min(kWidestAim, aim + by));
  };
  widen(params.pilot.trajectory.clearance_aim, params.localisation.margin + kWiderAim);
  widen(params.paths.preferred_clearance, params.localisation.margin + kWiderAim);
  widen(params.policies.plus.rollouts.comfort_room, kWiderAim);
  double& thoroughness = params.frontiers.thoroughness;
  thoroughness = 1.0 - params.localisation.unseen_share * (1.0 - thoroughness);
  return params;
}

void checkClearances(const AgentParams& params, double body_radius) {
  const auto check_covers = [&](const std::string& key, double distance, double least) {
    if (distance >= least) return;
    throw InputError(key + " is " + formatNumber(distance) + " m, but an airframe.radius of " +
                     formatNumber(body_radius) + " m needs " + formatNumber(least) + " m or more");
  };
  check_covers("safety.separation", params.pilot.safety.separation, 2 * body_radius);
  // A clearance that equals the field's reach would hold only where the field is flat.
  constexpr double kSpare = 0.02;
  const double voxel_size = params.map.voxel_size;
  const double reach = DistanceField::reachAt(voxel_size) - kSpare;
  for (const auto& [key, clearance] :
       {std::pair("safety.clearance", params.pilot.safety.clearance),
        std::pair("paths.clearance", params.paths.clearance),
        std::pair("viewpoints.clearance", params.policies.tour.viewpoints.clearance)}) {
    check_covers(key, clearance, body_radius);
    if (clearance <= reach) continue;
    const double needed = (clearance + kSpare) / DistanceField::reachAt(1.0);
    throw InputError(
        std::string(key) + " is " + formatNumber(clearance) + " m, but with voxels of " +
        formatNumber(voxel_size) + " m a drone measures only up to " +
        formatNumber(std::floor(1000 * reach) / 1000) + " m; lower it, or set map.voxel_size=" +
        formatNumber(std::ceil(1000 * needed) / 1000) + " or more");
  }
}

}  // namespace racer
