#include <algorithm>
#include <array>

#include "coordination/baselines/baselines.hpp"
#include "coordination/hgrid/hgrid_coordinator.hpp"

namespace racer {
namespace {

/// A cell counts as this much nearer to its present owner, so that regions do not flicker.
constexpr double kOwnerBonus = 2.0;

/// Breadth-first clustering, after Karapetyan et al. (2017). A region spreads from each drone
/// through the cell graph, and the one with less unknown volume takes the next cell.
std::optional<Routes> partitionByBfs(const CellRouting& routing, const Routes& current,
                                     const PartitionParams& /*params*/, Router& router) {
  const RoutingProblem& problem = routing.problem;
  std::vector<int> owners(routing.cells.size());
  for (const int stop : current[1]) owners[stop] = 1;
  const auto depth = [&](int vehicle, int cell) {
    return problem.costs(problem.vehicles[vehicle].start, cell) -
           (owners[cell] == vehicle ? toCost(kOwnerBonus) : 0);
  };

  std::vector<int> left = current[0];
  left.insert(left.end(), current[1].begin(), current[1].end());
  if (left.size() < 2) return std::nullopt;
  Routes regions(2);
  std::array<std::int64_t, 2> volumes{};
  while (!left.empty()) {
    const int vehicle = volumes[1] < volumes[0] ? 1 : 0;
    // Of cells equally deep, a region leaves those near the other drone for last.
    const auto next = std::ranges::min_element(
        left, {}, [&](int cell) { return 2 * depth(vehicle, cell) - depth(1 - vehicle, cell); });
    regions[vehicle].push_back(*next);
    volumes[vehicle] += routing.cells[*next].unknown + 1;
    left.erase(next);
  }
  // The coordinator weighs the regions as routes.
  for (const int vehicle : {0, 1}) {
    regions[vehicle] = bestOrder(problem, vehicle, regions[vehicle], router);
  }
  return regions;
}

}  // namespace

std::unique_ptr<Coordinator> makeHBfs(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<HgridCoordinator>(onboard, params, partitionByBfs, Tour::kFrontierOnly);
}

}  // namespace racer
