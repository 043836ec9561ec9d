#include "coordination/pairwise/workload.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

namespace racer {
namespace {

/// Stops at 1, 2 and 3 on a line, one drone at 0 and the other at `partner`.
RoutingProblem pairOnALine(int partner) {
  const std::vector<int> places = {1, 2, 3, 0, partner};
  RoutingProblem problem;
  problem.costs = CostMatrix(5);
  problem.vehicles = {{3, kOpenEnd}, {4, kOpenEnd}};
  for (int from = 0; from < 5; ++from) {
    for (int to = 0; to < 5; ++to) problem.costs(from, to) = std::abs(places[from] - places[to]);
  }
  return problem;
}

TEST(Workload, ADistantDroneHelpsOnlyIfTheWorkIsWorthItsFlight) {
  const Routes alone = {{0, 1, 2}, {}};
  const Routes shared = {{0, 1}, {2}};
  const std::vector<Cost> little(3, 1);
  const std::vector<Cost> much(3, 10);
  EXPECT_FALSE(burdensBusier(pairOnALine(4), little, alone, shared));
  EXPECT_TRUE(burdensBusier(pairOnALine(20), little, alone, shared));
  EXPECT_FALSE(burdensBusier(pairOnALine(20), much, alone, shared));
}

TEST(Workload, AShorterTotalThatIdlesOneDroneBurdensTheOther) {
  const Routes alone = {{0, 1, 2}, {}};
  const Routes shared = {{0, 1}, {2}};
  const std::vector<Cost> work(3, 2);
  EXPECT_TRUE(burdensBusier(pairOnALine(5), work, shared, alone));
  EXPECT_FALSE(burdensBusier(pairOnALine(5), work, shared, shared));
}

}  // namespace
}  // namespace racer
