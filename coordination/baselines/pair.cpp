#include <algorithm>

#include "coordination/baselines/baselines.hpp"
#include "coordination/baselines/cluster_exchange.hpp"

namespace racer {
namespace {

constexpr double kLeastGainSeconds = 0.3;

/// Klodt and Willert (2015): a pair hands over one cluster at a time, for as long as that makes
/// its two tours shorter and more equal.
class Pair : public ClusterExchange {
 public:
  using ClusterExchange::ClusterExchange;

 private:
  std::optional<Routes> divide(RoutingProblem problem, const Routes& current) override {
    std::optional<Routes> routes;
    while (auto better = bestHandOver(problem, routes.value_or(current)))
      routes = std::move(better);
    return routes;
  }

  [[nodiscard]] std::optional<Routes> bestHandOver(const RoutingProblem& problem,
                                                   const Routes& routes) const {
    std::optional<Routes> best;
    double least = burden(problem, routes) - static_cast<double>(toCost(kLeastGainSeconds));
    for (const int giver : {0, 1}) {
      for (const int stop : routes[giver]) {
        Routes moved = routes;
        std::erase(moved[giver], stop);
        insertCheapest(problem, 1 - giver, stop, moved[1 - giver]);
        const double moved_burden = burden(problem, moved);
        if (moved_burden >= least) continue;
        least = moved_burden;
        best = std::move(moved);
      }
    }
    return best;
  }

  static void insertCheapest(const RoutingProblem& problem, int vehicle, int stop,
                             std::vector<int>& route) {
    int before = problem.vehicles[vehicle].start;
    std::pair<Cost, int> best(std::numeric_limits<Cost>::max(), 0);
    for (int place = 0; place < std::ssize(route); before = route[place++]) {
      const int after = route[place];
      const Cost added =
          problem.costs(before, stop) + problem.costs(stop, after) - problem.costs(before, after);
      best = std::min(best, {added, place});
    }
    best = std::min(best, {problem.costs(before, stop), static_cast<int>(route.size())});
    route.insert(route.begin() + best.second, stop);
  }

  [[nodiscard]] double burden(const RoutingProblem& problem, const Routes& routes) const {
    const auto first = static_cast<double>(evaluateRoutes(problem, {routes[0], {}}).cost);
    const auto second = static_cast<double>(evaluateRoutes(problem, {{}, routes[1]}).cost);
    return std::max(first, second) + params().pair_total_weight * (first + second);
  }
};

}  // namespace

std::unique_ptr<Coordinator> makePair(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<Pair>(onboard, params);
}

}  // namespace racer
