#include "coordination/hgrid/cvrp_partition.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Flight that a cell takes beyond passing through it: for each unknown voxel, and for a frontier.
constexpr double kMetresPerVoxel = 1e-4;
constexpr double kMetresPerFrontier = 2.0;

/// How far the busier drone has to fly.
Cost longerWorkload(const CellRouting& routing, const Routes& routes) {
  Cost longer = 0;
  for (const int vehicle : {0, 1}) {
    Routes alone(2);
    alone[vehicle] = routes[vehicle];
    Cost workload = evaluateRoutes(routing.problem, alone).cost;
    for (const int stop : routes[vehicle]) {
      const Cell& cell = routing.cells[stop];
      workload += toCost(kMetresPerVoxel * static_cast<double>(cell.unknown) +
                         (cell.holds_frontier ? kMetresPerFrontier : 0.0));
    }
    longer = std::max(longer, workload);
  }
  return longer;
}

}  // namespace

std::optional<Routes> partitionByCvrp(const CellRouting& routing, const Routes& current,
                                      const PartitionParams& params, Router& router) {
  RoutingProblem problem = routing.problem;
  problem.demands.resize(problem.costs.size());
  std::int64_t total = 0;
  for (std::size_t i = 0; i < routing.cells.size(); ++i) {
    problem.demands[i] = routing.cells[i].unknown;
    total += routing.cells[i].unknown;
  }
  problem.capacity = std::llround(params.capacity * static_cast<double>(total));
  std::optional<Routes> routes = improvedRoutes(problem, current, toCost(params.min_gain), router);
  // Near the end, capacity alone would send a distant drone to residual frontiers that lie beside
  // their owner.
  if (routes && params.spare_busier &&
      longerWorkload(routing, *routes) > longerWorkload(routing, current))
    return std::nullopt;
  return routes;
}

}  // namespace racer
