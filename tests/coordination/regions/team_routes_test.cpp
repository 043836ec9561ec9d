#include "coordination/regions/team_routes.hpp"

#include <gmock/gmock.h>

namespace racer {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr Annealing kThorough = {.iterations = 2000, .temperature = 1.0};

/// The places of the stops, then those of the vehicles.
TeamProblem teamProblemOn(const std::vector<Eigen::Vector2d>& places, int vehicles) {
  TeamProblem problem;
  problem.stops.resize(places.size() - vehicles, {.service_time = 1.0, .prize = 1e4});
  problem.vehicles.resize(vehicles);
  problem.travel.resize(std::ssize(places), std::ssize(problem.stops));
  for (int from = 0; from < problem.travel.rows(); ++from) {
    for (int to = 0; to < problem.travel.cols(); ++to)
      problem.travel(from, to) = (places[from] - places[to]).norm();
  }
  return problem;
}

TeamProblem randomTeamProblem(int stops, int vehicles, Random& random) {
  std::vector<Eigen::Vector2d> places(stops + vehicles, Eigen::Vector2d::Zero());
  for (int stop = 0; stop < stops; ++stop) {
    for (double& coordinate : places[stop]) coordinate = random.uniform(0, 20);
  }
  return teamProblemOn(places, vehicles);
}

double lastFinish(const TeamProblem& problem, const Routes& routes) {
  double last = 0.0;
  for (int vehicle = 0; vehicle < std::ssize(routes); ++vehicle) {
    double time = 0.0;
    int previous = problem.startOf(vehicle);
    for (const int stop : routes[vehicle])
      time += problem.travel(std::exchange(previous, stop), stop) + 1.0;
    last = std::max(last, time);
  }
  return last;
}

TEST(TeamRoutes, OneVehicleGetsTheBestOfAllOrders) {
  Random random(1, "one route");
  for (int trial = 0; trial < 10; ++trial) {
    const TeamProblem problem = randomTeamProblem(7, 1, random);
    std::vector<int> order = {0, 1, 2, 3, 4, 5, 6};
    double best = lastFinish(problem, {order});
    while (std::ranges::next_permutation(order).found)
      best = std::min(best, lastFinish(problem, {order}));
    EXPECT_NEAR(lastFinish(problem, improveTeamRoutes(problem, Routes(1), kThorough, random)), best,
                1e-9);
  }
}

TEST(TeamRoutes, VisitEveryStopOnceAndEndSoonerIfBalanced) {
  Random random(2, "team routes");
  for (int vehicles = 2; vehicles <= 6; ++vehicles) {
    TeamProblem problem = randomTeamProblem(40, vehicles, random);
    const Routes balanced = improveTeamRoutes(problem, Routes(vehicles), kThorough, random);
    std::vector<int> visits(40);
    for (const std::vector<int>& route : balanced) {
      for (const int stop : route) ++visits[stop];
    }
    EXPECT_THAT(visits, testing::Each(1));
    problem.balanced = false;
    EXPECT_LT(lastFinish(problem, balanced),
              lastFinish(problem, improveTeamRoutes(problem, Routes(vehicles), kThorough, random)));
  }
}

TEST(TeamRoutes, LeaveOutAStopThatIsNotWorthTheWay) {
  Random random(3, "prizes");
  TeamProblem problem = teamProblemOn({{10, 0}, {5, 0.5}, {5, 30}, {0, 0}}, 1);
  problem.stops[1].prize = problem.stops[2].prize = 5;
  EXPECT_THAT(improveTeamRoutes(problem, Routes(1), kThorough, random),
              ElementsAre(ElementsAre(1, 0)));
}

TEST(TeamRoutes, HandNothingToAVehicleOutOfContact) {
  Random random(4, "contact");
  TeamProblem problem = teamProblemOn({{9, 0}, {11, 0}, {0, 0}, {10, 0}}, 2);
  EXPECT_THAT(improveTeamRoutes(problem, Routes(2), kThorough, random)[0], IsEmpty());
  problem.vehicles[1].in_contact = false;
  problem.stops[1].holder = 1;
  EXPECT_THAT(improveTeamRoutes(problem, {{}, {1}}, kThorough, random),
              ElementsAre(ElementsAre(0), ElementsAre(1)));
}

}  // namespace
}  // namespace racer
