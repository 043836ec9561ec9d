#include "coordination/baselines/baselines.hpp"
#include "coordination/hgrid/hgrid_coordinator.hpp"

namespace racer {
namespace {

/// The shortest two coverage paths, whatever the volumes, but with work for both drones.
std::optional<Routes> partitionByMtsp(const CellRouting& routing, const Routes& current,
                                      const PartitionParams& params, Router& router) {
  RoutingProblem problem = routing.problem;
  problem.use_every_vehicle = true;
  return improvedRoutes(problem, current, toCost(params.min_gain), router);
}

}  // namespace

std::unique_ptr<Coordinator> makeHMtsp(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<HgridCoordinator>(onboard, params, partitionByMtsp, Tour::kFrontierOnly);
}

}  // namespace racer
