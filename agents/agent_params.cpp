#include "agents/agent_params.hpp"

#include "core/input_error.hpp"

namespace racer {
namespace {

/// A clearance that equals the field's reach would hold only where the field is flat.
constexpr double kSpare = 0.02;

double measurableClearance(double voxel_size) {
  return DistanceField::reachAt(voxel_size) - kSpare;
}

}  // namespace

AgentParams withRoomForDrift(AgentParams params, double body_radius) {
  if (params.localisation.isExact()) return params;
  checkClearances(params, body_radius);
  ParameterList list;
  params.declare(list);
  const auto widen = [&](std::string_view key, double by) {
    const Parameter& parameter = list.at(key);
    double& metres = *std::get<double*>(parameter.field);
    metres = std::max(metres, std::min({metres + by, parameter.range.max,
                                        measurableClearance(params.map.voxel_size)}));
  };
  const double margin = params.localisation.margin;
  for (const char* key : {"safety.clearance", "paths.clearance", "viewpoints.clearance"})
    widen(key, margin);
  // The gate asks less of a motion that keeps well away from obstacles.
  constexpr double kWiderAim = 0.15;
  for (const char* key : {"trajectory.clearance_aim", "paths.preferred_clearance"})
    widen(key, margin + kWiderAim);
  widen("plus.comfort_room", kWiderAim);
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
  const double voxel_size = params.map.voxel_size;
  const double reach = measurableClearance(voxel_size);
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
