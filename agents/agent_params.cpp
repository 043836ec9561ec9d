#include "agents/agent_params.hpp"

#include "core/input_error.hpp"

namespace racer {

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
