#include "experiments/analysis/suboptimality/pairwise_round.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "planning/routing/routing_solver.hpp"

namespace racer {
namespace {

RoutingSolution solveWithEffort(const RoutingProblem& problem, const Routes& warm_start, int effort,
                                Random& random) {
  const int targets = problem.costs.size() - static_cast<int>(problem.vehicles.size());
  return solveRouting(problem, {.iterations = effort * targets}, random, warm_start);
}

Routes giveToNearestRobots(const RoutingProblem& problem) {
  Routes routes(problem.vehicles.size());
  for (const int target : stopsOf(problem)) {
    const auto nearest = std::ranges::min_element(problem.vehicles, {}, [&](const Vehicle& robot) {
      return problem.costs(robot.start, target);
    });
    routes[nearest - problem.vehicles.begin()].push_back(target);
  }
  return routes;
}

/// The pair sees only its own two positions and its own targets.
void interact(const RoutingProblem& whole, const std::array<int, 2>& pair, int effort,
              Random& random, Routes& routes) {
  std::vector<int> nodes = {whole.vehicles[pair[0]].start, whole.vehicles[pair[1]].start};
  Routes before(2);
  for (int side = 0; side < 2; ++side) {
    for (const int target : routes[pair[side]]) {
      before[side].push_back(static_cast<int>(nodes.size()));
      nodes.push_back(target);
    }
  }
  RoutingProblem part{CostMatrix(static_cast<int>(nodes.size())), {{0}, {1}}, {}};
  for (int from = 0; from < part.costs.size(); ++from) {
    for (int to = 0; to < part.costs.size(); ++to) {
      part.costs(from, to) = whole.costs(nodes[from], nodes[to]);
    }
  }
  const Routes after = solveWithEffort(part, before, effort, random).routes;
  for (int side = 0; side < 2; ++side) {
    routes[pair[side]].clear();
    for (const int node : after[side]) routes[pair[side]].push_back(nodes[node]);
  }
}

}  // namespace

RoutingProblem scatterTargets(int targets, int robots, double side, Random& random) {
  const int count = robots + targets;
  std::vector<std::array<double, 2>> points(count);
  for (auto& point : points) point = {random.uniform(0, side), random.uniform(0, side)};
  RoutingProblem problem{CostMatrix(count), {}, {}};
  for (int robot = 0; robot < robots; ++robot) problem.vehicles.push_back({robot});
  for (int from = 0; from < count; ++from) {
    for (int to = 0; to < count; ++to) {
      const double x = points[to][0] - points[from][0];
      const double y = points[to][1] - points[from][1];
      problem.costs(from, to) = std::llround(kCostsPerMetre * std::sqrt(x * x + y * y));
    }
  }
  return problem;
}

RoutingSolution routePairwise(const RoutingProblem& problem, int effort, Random& random) {
  Routes routes = giveToNearestRobots(problem);
  for (int first = 0; first < std::ssize(routes); ++first) {
    for (int second = first + 1; second < std::ssize(routes); ++second) {
      interact(problem, {first, second}, effort, random, routes);
    }
  }
  return evaluateRoutes(problem, std::move(routes));
}

RoutingSolution routeCentrally(const RoutingProblem& problem, const Routes& known, int effort,
                               Random& random) {
  return solveWithEffort(problem, known, effort, random);
}

}  // namespace racer
