#include <algorithm>

#include "coordination/baselines/baselines.hpp"
#include "coordination/baselines/central_coordinator.hpp"
#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

/// Burgard, Moors, Stachniss and Schneider (2005): assign the pair of drone and cluster with the
/// best utility less cost, lower the utility of what that drone will see, and repeat.
class Iter : public CentralCoordinator {
 public:
  using CentralCoordinator::CentralCoordinator;

 private:
  Routes allocate(std::span<const DroneStatus> drones, const std::vector<Marks>& /*last*/,
                  const Clusters& live) override {
    std::vector<std::vector<double>> times;
    for (const DroneStatus& drone : drones) times.push_back(travelTimes(drone, live));
    std::vector<double> utilities(live.size());
    std::ranges::transform(live, utilities.begin(), [&](const Cluster* cluster) {
      return params().iter_utility + params().open_reward * cluster->openness;
    });
    Routes routes(drones.size());
    for (std::size_t round = 0; round < std::min(drones.size(), live.size()); ++round) {
      const auto [drone, target] = bestPair(utilities, times, routes);
      routes[drone] = {target};
      discountAround(target, live, utilities);
    }
    return routes;
  }

  static std::pair<int, int> bestPair(const std::vector<double>& utilities,
                                      const std::vector<std::vector<double>>& times,
                                      const Routes& routes) {
    std::pair<int, int> pair;
    double best = -kUnlimited;
    for (int drone = 0; drone < std::ssize(routes); ++drone) {
      for (int target = 0; routes[drone].empty() && target < std::ssize(utilities); ++target) {
        const double value = utilities[target] - times[drone][target];
        if (value <= best) continue;
        best = value;
        pair = {drone, target};
      }
    }
    return pair;
  }

  /// By the chance of seeing a cluster from the target, which falls linearly with distance.
  void discountAround(int target, const Clusters& live, std::vector<double>& utilities) const {
    const Vec3& place = live[target]->centroid;
    for (std::size_t i = 0; i < live.size(); ++i) {
      const double chance = 1.0 - (live[i]->centroid - place).norm() / onboard().view.range();
      if (chance > 0.0 && inSight(onboard().belief.map, place, live[i]->centroid)) {
        utilities[i] -= chance * params().iter_utility;
      }
    }
    utilities[target] = -kUnlimited;
  }

  Clusters choose(Tick /*now*/, const DroneStatus& /*status*/, const Clusters& live) override {
    const Marks& own = marks()[id()];
    if (own.empty() || live.empty()) return {};
    return {std::ranges::min(
        live, {}, [&](const Cluster* cluster) { return (cluster->centroid - own[0]).norm(); })};
  }
};

}  // namespace

std::unique_ptr<Coordinator> makeIter(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<Iter>(onboard, params);
}

}  // namespace racer
