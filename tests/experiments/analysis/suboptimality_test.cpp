#include <algorithm>

#include "experiments/analysis/suboptimality/pairwise_round.hpp"
#include "planning/routing/exact_routing.hpp"
#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

TEST(PairwiseRound, OnePairIsTheCentralProblem) {
  Random random(1, "one pair");
  for (int test = 0; test < 20; ++test) {
    const RoutingProblem problem = scatterTargets(8, 2, 20, random);
    EXPECT_EQ(routePairwise(problem, 1, random).cost, solveRoutingExactly(problem).cost);
  }
}

TEST(PairwiseRound, VisitsEveryTargetOnceAndNeverBeatsTheCentralRoutes) {
  Random random(1, "many pairs");
  int longer = 0;
  for (int robots = 3; robots <= 22; ++robots) {
    const RoutingProblem problem = scatterTargets(40, robots, 20, random);
    const RoutingSolution pairwise = routePairwise(problem, 1, random);
    std::vector<int> visited;
    for (const auto& route : pairwise.routes) std::ranges::copy(route, std::back_inserter(visited));
    std::ranges::sort(visited);
    EXPECT_EQ(visited, stopsOf(problem));

    const Cost central = routeCentrally(problem, pairwise.routes, 5, random).cost;
    EXPECT_LE(central, pairwise.cost);
    EXPECT_LT(pairwise.cost, central + central / 5);
    longer += static_cast<int>(pairwise.cost > central);
  }
  EXPECT_GT(longer, 0);
}

using Suboptimality = Program;

TEST_F(Suboptimality, TheSeedDecidesTheTable) {
  const auto table_of = [&](const std::string& seed) {
    EXPECT_EQ(run({"suboptimality", "--tests=1", "--seed=" + seed, "--out=study"}), 0);
    return file("study/suboptimality.csv");
  };
  const std::string table = table_of("1");
  EXPECT_THAT(table, testing::StartsWith("targets,robots,central,central_sd,"));
  EXPECT_EQ(std::ranges::count(table, '\n'), 17);
  EXPECT_NE(table_of("2"), table);
  EXPECT_EQ(table_of("1"), table);
}

TEST_F(Suboptimality, BadInputIsRefused) {
  folder.write("taken", "");
  EXPECT_EQ(run({"suboptimality"}), 2);
  EXPECT_EQ(run({"suboptimality", "--out=taken"}), 2);
  EXPECT_EQ(run({"suboptimality", "--out=study", "--tests=0"}), 2);
  EXPECT_EQ(run({"suboptimality", "--out=study", "--seed=-1"}), 2);
}

}  // namespace
}  // namespace racer
