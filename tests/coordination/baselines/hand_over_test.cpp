#include "coordination/baselines/hand_over.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>

#include "core/random.hpp"

namespace racer {
namespace {

/// Two open routes from nodes 0 and 1, among nodes on a line.
RoutingProblem lineProblem(const std::vector<int>& positions) {
  RoutingProblem problem;
  problem.costs = CostMatrix(static_cast<int>(positions.size()));
  for (int from = 0; from < problem.costs.size(); ++from) {
    for (int to = 0; to < problem.costs.size(); ++to) {
      problem.costs(from, to) = std::abs(positions[from] - positions[to]);
    }
  }
  problem.vehicles = {{0, kOpenEnd}, {1, kOpenEnd}};
  return problem;
}

double burdenOf(const RoutingProblem& problem, const Routes& routes, double total_weight) {
  const auto first = static_cast<double>(evaluateRoutes(problem, {routes[0], {}}).cost);
  const auto second = static_cast<double>(evaluateRoutes(problem, {{}, routes[1]}).cost);
  return std::max(first, second) + total_weight * (first + second);
}

/// Tries every stop at every place, and adds up both routes each time.
Routes handOverSlowly(const RoutingProblem& problem, Routes routes, double total_weight,
                      Cost least_gain) {
  while (true) {
    Routes best = routes;
    double least = burdenOf(problem, routes, total_weight) - static_cast<double>(least_gain);
    for (const int giver : {0, 1}) {
      for (const int stop : routes[giver]) {
        for (int place = 0; place <= std::ssize(routes[1 - giver]); ++place) {
          Routes moved = routes;
          std::erase(moved[giver], stop);
          moved[1 - giver].insert(moved[1 - giver].begin() + place, stop);
          const double burden = burdenOf(problem, moved, total_weight);
          if (burden >= least) continue;
          least = burden;
          best = moved;
        }
      }
    }
    if (best == routes) return routes;
    routes = best;
  }
}

TEST(HandOver, GivesAnIdleVehicleTheStopsNearIt) {
  const RoutingProblem problem = lineProblem({0, 100, 10, 20, 70, 90});
  EXPECT_EQ(handOverStops(problem, {{2, 3, 4, 5}, {}}, 0.5, 0), Routes({{2, 3}, {5, 4}}));
}

TEST(HandOver, MovesNothingForASmallGain) {
  // The move lowers the burden from 55 + 27.5 to 45 + 22.5.
  const RoutingProblem problem = lineProblem({0, 100, 55});
  EXPECT_EQ(handOverStops(problem, {{2}, {}}, 0.5, 14), Routes({{}, {2}}));
  EXPECT_EQ(handOverStops(problem, {{2}, {}}, 0.5, 15), std::nullopt);
  EXPECT_EQ(handOverStops(lineProblem({0, 100}), {{}, {}}, 0.5, 0), std::nullopt);
}

TEST(HandOver, TakesTheCheapestPlaceThoughOnlyTheLongerRouteCounts) {
  const RoutingProblem problem = lineProblem({0, 100, -200, 70, 90});
  EXPECT_EQ(handOverStops(problem, {{3, 2}, {4}}, 0, 0), Routes({{2}, {4, 3}}));
}

TEST(HandOver, MakesTheMovesOfAFullSearch) {
  Random random(1, "hand-over");
  int changed = 0;
  for (int trial = 0; trial < 200; ++trial) {
    // Few distinct costs make ties, and uneven ones break the triangle inequality.
    const int spread = trial % 2 == 0 ? 8 : 1000;
    std::vector<int> positions(2 + random.below(40));
    for (int& position : positions) position = random.below(spread);
    RoutingProblem problem = lineProblem(positions);
    const double first_share = random.uniform(0, 1);
    Routes routes(2);
    for (int stop = 2; stop < problem.costs.size(); ++stop) {
      routes[random.chance(first_share) ? 0 : 1].push_back(stop);
      for (int from = 0; from < problem.costs.size(); ++from) {
        problem.costs(from, stop) += random.below(spread / 2) - spread / 8;
      }
    }
    const double total_weight = random.uniform(0.01, 2);
    const Cost least_gain = random.below(3);
    const std::optional<Routes> fast = handOverStops(problem, routes, total_weight, least_gain);
    ASSERT_EQ(fast.value_or(routes), handOverSlowly(problem, routes, total_weight, least_gain))
        << "trial " << trial;
    changed += fast ? 1 : 0;
  }
  EXPECT_GT(changed, 150);
}

}  // namespace
}  // namespace racer
