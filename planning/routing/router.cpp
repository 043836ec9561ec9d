#include "planning/routing/router.hpp"

#include <algorithm>
#include <numeric>

namespace racer {

std::vector<int> bestOrder(const RoutingProblem& problem, int vehicle,
                           const std::vector<int>& stops, Router& router) {
  // Copying so short a vector draws a false -Warray-bounds from GCC 14.
  if (stops.empty()) return {};
  if (stops.size() == 1) return {stops.front()};
  const int count = static_cast<int>(stops.size());
  RoutingProblem tour;
  tour.costs = CostMatrix(count + 1);
  tour.vehicles = {{count, kOpenEnd}};
  for (int to = 0; to < count; ++to) {
    tour.costs(count, to) = problem.costs(problem.vehicles[vehicle].start, stops[to]);
    for (int from = 0; from < count; ++from) {
      tour.costs(from, to) = problem.costs(stops[from], stops[to]);
    }
  }
  std::vector<int> given(stops.size());
  std::iota(given.begin(), given.end(), 0);
  std::vector<int> order = router.solve(tour, {given}).routes.front();
  for (int& stop : order) stop = stops[stop];
  return order;
}

std::optional<Routes> improvedRoutes(const RoutingProblem& problem, const Routes& current,
                                     Cost min_gain, Router& router) {
  const RoutingSolution before = evaluateRoutes(problem, current);
  RoutingSolution after = router.solve(problem, current);
  const auto unused = [&](const Routes& routes) {
    return problem.use_every_vehicle ? std::ranges::count(routes, std::vector<int>()) : 0;
  };
  const bool better = unused(after.routes) < unused(current) || after.excess < before.excess ||
                      after.cost <= before.cost - min_gain;
  return better ? std::optional(std::move(after.routes)) : std::nullopt;
}

}  // namespace racer
