#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <tuple>

#include "core/geometry.hpp"
#include "core/input_error.hpp"
#include "planning/routing/exact_routing.hpp"
#include "planning/routing/route_operators.hpp"
#include "planning/routing/routing_solver.hpp"
#include "planning/routing/ruin_recreate.hpp"
#include "tests/planning/routing/tsplib.hpp"

namespace racer {
namespace {

/// Any mix of open, closed and fixed ends, shared depots, negative costs and unmeetable capacity.
RoutingProblem arbitraryProblem(int stops, Random& random) {
  const int vehicles = 1 + random.below(3);
  std::vector<int> nodes(stops + vehicles);
  std::iota(nodes.begin(), nodes.end(), 0);
  random.shuffle(nodes);
  RoutingProblem problem;
  for (int i = 0; i < vehicles; ++i) {
    const int end = random.chance(0.4) ? kOpenEnd : nodes[random.below(vehicles)];
    problem.vehicles.push_back({nodes[i], end});
  }
  if (random.chance(0.3)) problem.vehicles.push_back(problem.vehicles.front());
  problem.costs = CostMatrix(stops + vehicles);
  for (const int from : nodes) {
    for (const int to : nodes) problem.costs(from, to) = random.below(1000) - 100;
  }
  if (random.chance(0.6)) {
    for (int i = 0; i < stops + vehicles; ++i) problem.demands.push_back(random.below(20));
    problem.capacity = random.below(1 + 15 * stops / vehicles);
  }
  problem.use_every_vehicle = random.chance(0.4);
  return problem;
}

/// Near-Euclidean millimetres with a bonus on one first leg: an open tour, a tour with a fixed
/// end, or a pair's CVRP.
RoutingProblem flightProblem(int stops, int form, Random& random) {
  const int terminals = form == 0 ? 1 : 2;
  RoutingProblem problem;
  problem.costs = CostMatrix(stops + terminals);
  std::vector<Vec3> points;
  for (int a = 0; a < stops + terminals; ++a) {
    points.emplace_back(0.0, 0.0, 0.0);
    points[a].x() = random.uniform(0, 14e3);
    points[a].y() = random.uniform(0, 30e3);
    for (int b = 0; b < a; ++b) {
      problem.costs(a, b) = problem.costs(b, a) =
          std::llround((points[a] - points[b]).norm() * random.uniform(1.0, 1.15));
    }
  }
  problem.costs(0, terminals) -= 5000;
  problem.vehicles = {{0, form == 1 ? 1 : kOpenEnd}};
  if (form == 2) {
    problem.vehicles.push_back({1, kOpenEnd});
    problem.demands = {0, 0};
    for (int i = 0; i < stops; ++i) problem.demands.push_back(100 + random.below(5000));
    problem.capacity = std::reduce(problem.demands.begin(), problem.demands.end()) * 3 / 4;
  }
  return problem;
}

/// Forbidden empty routes, excess and cost.
using RouteRank = std::tuple<std::int64_t, std::int64_t, Cost>;

RouteRank rankOf(const RoutingProblem& problem, const RoutingSolution& solution) {
  const auto empty = std::ranges::count(solution.routes, std::vector<int>{});
  return {problem.use_every_vehicle ? empty : 0, solution.excess, solution.cost};
}

constexpr int kNextVehicle = -1;

std::vector<int> stopsAndSeparators(const RoutingProblem& problem) {
  std::vector<int> order = stopsOf(problem);
  order.insert(order.begin(), problem.vehicles.size() - 1, kNextVehicle);
  return order;
}

Routes splitIntoRoutes(const std::vector<int>& order) {
  Routes routes(1);
  for (const int node : order) {
    if (node == kNextVehicle) {
      routes.emplace_back();
    } else {
      routes.back().push_back(node);
    }
  }
  return routes;
}

RouteRank bruteForceRank(const RoutingProblem& problem) {
  std::vector<int> order = stopsAndSeparators(problem);
  RouteRank best{std::numeric_limits<std::int64_t>::max(), 0, 0};
  do {
    best = std::min(best, rankOf(problem, evaluateRoutes(problem, splitIntoRoutes(order))));
  } while (std::ranges::next_permutation(order).found);
  return best;
}

Routes randomRoutes(const RoutingProblem& problem, Random& random) {
  std::vector<int> order = stopsAndSeparators(problem);
  random.shuffle(order);
  return splitIntoRoutes(order);
}

void expectEveryStopOnce(const RoutingProblem& problem, const RoutingSolution& solution) {
  EXPECT_EQ(solution.routes.size(), problem.vehicles.size());
  std::vector<int> visited;
  for (const auto& route : solution.routes) {
    visited.insert(visited.end(), route.begin(), route.end());
  }
  std::ranges::sort(visited);
  EXPECT_EQ(visited, stopsOf(problem));
}

TEST(Routing, EvaluatesOpenClosedAndFixedEnds) {
  RoutingProblem problem;
  problem.costs = CostMatrix(5);
  for (int i = 0; i < 25; ++i) problem.costs(i / 5, i % 5) = 10 * (i / 5) + i % 5 + 100;
  problem.vehicles = {{0, kOpenEnd}, {0, 0}, {0, 1}};
  problem.demands = {50, 50, 4, 5, 9};
  problem.capacity = 7;

  const RoutingSolution spread = evaluateRoutes(problem, {{2}, {3}, {4}});
  EXPECT_EQ(spread.cost, 102 + (103 + 130) + (104 + 141));
  EXPECT_EQ(spread.excess, 2);
  const RoutingSolution single = evaluateRoutes(problem, {{4, 3, 2}, {}, {}});
  EXPECT_EQ(single.cost, (104 + 143 + 132) + 0 + 101);
  EXPECT_EQ(single.excess, 11);
}

TEST(Routing, BothSolversMatchBruteForceOnEveryForm) {
  for (int seed = 0; seed < 350; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, "brute force");
    const RoutingProblem problem = arbitraryProblem(seed % 7, random);
    const RouteRank optimum = bruteForceRank(problem);
    for (const RoutingSolution& solution :
         {solveRoutingExactly(problem),
          solveRouting(problem, {.exact_stops = 0, .iterations = 300}, random)}) {
      expectEveryStopOnce(problem, solution);
      EXPECT_EQ(rankOf(problem, solution), optimum);
    }
  }
}

TEST(Routing, EveryOperatorPredictsItsChange) {
  for (const RouteOperator find_move : {findThreeOptMove, findCrossExchange, findRebalancingMove}) {
    int moves = 0;
    for (int seed = 0; seed < 300; ++seed) {
      Random random(seed, "operators");
      const RoutingProblem problem = arbitraryProblem(1 + seed % 30, random);
      const RoutingGraph graph(problem, stopsOf(problem));
      GiantTour tour(graph);
      RuinRecreate(graph, random).complete(randomRoutes(problem, random), tour);
      for (int node = 0; node < graph.nodeCount(); ++node) {
        const TourMove move = find_move(tour, node);
        if (!move.improves()) continue;
        const RoutingScore predicted = tour.score() + move.change;
        tour.apply(move);
        ASSERT_EQ(tour.score(), predicted) << "seed " << seed;
        ++moves;
      }
    }
    EXPECT_GT(moves, 300);
  }
}

TEST(Routing, FlightBudgetIsWithinOnePercentOfExact) {
  constexpr int kProblems = 30;
  for (int form = 0; form < 3; ++form) {
    double gaps = 0.0;
    for (int seed = 0; seed < kProblems; ++seed) {
      Random random(seed, "flight", form);
      const RoutingProblem problem = flightProblem(11 + seed % 6, form, random);
      const RoutingSolution exact = solveRoutingExactly(problem);
      const RoutingSolution found = solveRouting(problem, {}, random);
      EXPECT_EQ(found.excess, exact.excess);
      EXPECT_GE(found.cost, exact.cost);
      gaps += static_cast<double>(found.cost) / static_cast<double>(exact.cost) - 1.0;
    }
    EXPECT_LT(gaps / kProblems, 0.01) << "form " << form;
  }
}

TEST(Routing, IsNeverWorseThanACompleteWarmStart) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed, "warm start");
    const RoutingProblem problem = arbitraryProblem(12 + seed, random);
    const RoutingSolution good = solveRouting(problem, {.iterations = 100}, random);
    const RoutingSolution again =
        solveRouting(problem, {.iterations = seed % 4}, random, good.routes);
    expectEveryStopOnce(problem, again);
    EXPECT_LE(rankOf(problem, again), rankOf(problem, good)) << "seed " << seed;
  }
}

TEST(Routing, RepairsAStaleWarmStart) {
  Random random(1, "stale");
  const RoutingProblem problem = flightProblem(20, 2, random);
  const RoutingSolution solution =
      solveRouting(problem, {}, random, {{5, 0, 5, 99, -3, 7}, {7, 1, 8}, {9}});
  expectEveryStopOnce(problem, solution);
  EXPECT_EQ(solution.excess, 0);
}

TEST(Routing, RepeatsWithTheSameStream) {
  Random random(1, "repeat");
  const RoutingProblem problem = flightProblem(60, 2, random);
  Random twin = random;
  EXPECT_EQ(solveRouting(problem, {}, random).routes, solveRouting(problem, {}, twin).routes);
}

TEST(Routing, RejectsMalformedProblems) {
  Random random(1, "malformed");
  const RoutingProblem valid = flightProblem(kMaxExactStops + 1, 2, random);
  EXPECT_THROW(solveRoutingExactly(valid), InputError);
  EXPECT_THROW(solveRouting(valid, {.iterations = -1}, random), InputError);
  std::vector<RoutingProblem> broken(4, valid);
  broken[0].vehicles.clear();
  broken[1].vehicles[1].end = valid.costs.size();
  broken[2].demands.pop_back();
  broken[3].demands.back() = -1;
  for (const RoutingProblem& problem : broken) {
    EXPECT_THROW(solveRouting(problem, {}, random), InputError);
  }
}

TEST(Routing, GenerousBudgetIsWithinOnePercentOfPublishedOptima) {
  const char* data = std::getenv("RACER_TEST_DATA");
  if (data == nullptr) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  const std::filesystem::path folder = std::filesystem::path(data) / "routing";
  std::ifstream table(folder / "optima.tsv");
  std::string file;
  ASSERT_TRUE(std::getline(table, file)) << "no optima.tsv in " << folder;
  int instances = 0;
  for (int nodes = 0, vehicles = 0, optimum = 0; table >> file >> nodes >> vehicles >> optimum;) {
    SCOPED_TRACE(file);
    const RoutingProblem problem = tsplib::read(folder / file, vehicles);
    ASSERT_EQ(problem.costs.size(), nodes);
    Random random(1, file);
    const RoutingSolution solution = solveRouting(problem, {.iterations = 300 * nodes}, random);
    expectEveryStopOnce(problem, solution);
    EXPECT_GE(rankOf(problem, solution), RouteRank(0, 0, optimum));
    EXPECT_LE(rankOf(problem, solution), RouteRank(0, 0, optimum + optimum / 100));
    ++instances;
  }
  EXPECT_GT(instances, 0);
}

}  // namespace
}  // namespace racer
