#include "coordination/hgrid/cvrp_partition.hpp"

#include <cmath>

namespace racer {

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
  return improvedRoutes(problem, current, toCost(params.min_gain), router);
}

}  // namespace racer
