#include "coordination/pairwise/workload.hpp"

#include <algorithm>

namespace racer {
namespace {

Cost longerWorkload(const RoutingProblem& problem, std::span<const Cost> work,
                    const Routes& routes) {
  Cost longer = 0;
  for (const int vehicle : {0, 1}) {
    Routes alone(2);
    alone[vehicle] = routes[vehicle];
    Cost workload = evaluateRoutes(problem, alone).cost;
    for (const int stop : routes[vehicle]) workload += work[stop];
    longer = std::max(longer, workload);
  }
  return longer;
}

}  // namespace

bool burdensBusier(const RoutingProblem& problem, std::span<const Cost> work, const Routes& current,
                   const Routes& proposed) {
  return longerWorkload(problem, work, proposed) > longerWorkload(problem, work, current);
}

}  // namespace racer
