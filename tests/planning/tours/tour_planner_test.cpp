#include "planning/tours/tour_planner.hpp"

#include <gtest/gtest.h>

#include "planning/tours/layered_search.hpp"
#include "planning/tours/travel_time.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// A known corridor from x = 5 to 15, with a frontier at each end.
struct CorridorTour : testing::Test {
  CorridorTour() {
    room.with(column(5, 0, 15, 3), Occupancy::kFree);
    from.position = {10, 1.5, 1};
    from.yaw = kPi / 2;
  }
  TourPlanner plannerWith(const TourParams& params) {
    const auto straight = [](const Vec3& a, const Vec3& b) { return (a - b).norm(); };
    return {room, router, times, {}, {}, params, Random(1, "rings"), straight};
  }
  double firstStop(const std::optional<Vec3>& onward = {}, const std::optional<Vec3>& by = {}) {
    Assignment assignment{{}, onward};
    for (auto& [id, cluster] : room.allClusters()) assignment.tasks.push_back({&cluster});
    if (by) {
      assignment.waypoints = {{*by, {}}};
      for (const Assignment::Task& task : assignment.tasks)
        assignment.waypoints.front().lengths.push_back((task.cluster->centroid - *by).norm());
    }
    return planner.plan(0, from, assignment, {}, nullptr).value().centroid.x();
  }

  Room room{20, 3};
  Router router{{}, Random(1, "tour")};
  ModuleTimes times;
  TourPlanner planner = plannerWith({});
  Setpoint from;
};

TEST_F(CorridorTour, EndsNearTheNextCellOfTheCoveragePath) {
  EXPECT_LT(firstStop(Vec3(19, 1.5, 1)), 10);
  EXPECT_GT(firstStop(Vec3(1, 1.5, 1)), 10);
}

TEST_F(CorridorTour, ClearsADeadEndBeforeItHeadsForUnexploredSpace) {
  EXPECT_LT(firstStop({}, Vec3(25, 1.5, 1)), 10);
  EXPECT_GT(firstStop({}, Vec3(-5, 1.5, 1)), 10);
}

TEST_F(CorridorTour, KeepsItsDirectionOfFlight) {
  from.velocity = {1, 0, 0};
  EXPECT_GT(firstStop(), 10);
  from.velocity = {-1, 0, 0};
  EXPECT_LT(firstStop(), 10);
}

TEST_F(CorridorTour, RestsAClusterThatItCannotReach) {
  room.with(column(13.3, 0, 13.4, 3), Occupancy::kOccupied);
  from.velocity = {0.5, 0, 0};
  EXPECT_LT(firstStop(), 10);
  for (const auto& [id, cluster] : room.allClusters()) {
    EXPECT_EQ(room.pursuits.isResting(cluster, 0), cluster.centroid.x() > 10);
  }
}

TEST_F(CorridorTour, OfTooManyClustersHoldsTheNearestAndItsTarget) {
  TourParams params;
  params.max_clusters = 1;
  TourPlanner bounded = plannerWith(params);
  from.position.x() = 9.8;
  from.velocity = {1, 0, 0};
  Assignment assignment;
  for (auto& [id, cluster] : room.allClusters()) assignment.tasks.push_back({&cluster});
  const Goal best = planner.plan(0, from, assignment, {}, nullptr).value();
  ASSERT_GT(best.centroid.x(), 10);
  EXPECT_LT(bounded.plan(0, from, assignment, {}, nullptr).value().centroid.x(), 10);
  const Cluster& target = room.allClusters().at(best.cluster_id);
  EXPECT_EQ(bounded.plan(0, from, assignment, {}, &target).value().cluster_id, target.id);
}

TEST(TravelTime, IsTheSlowerOfFlightAndTurn) {
  const Limits limits;
  const LegCosts bound{.overlap_cost = 0.0};
  EXPECT_DOUBLE_EQ(bound.between({{0, 0, 0}, 0}, {{2, 0, 0}, 0.9}, 1.0, limits), 2.0);
  EXPECT_NEAR(bound.between({{0, 0, 0}, 3}, {{0, 0, 0}, -3}, 0.0, limits), (2 * kPi - 6) / 0.9,
              1e-9);
}

TEST(TravelTime, ChargesAShareOfTheQuickerOfFlightAndTurn) {
  EXPECT_DOUBLE_EQ(
      LegCosts{.overlap_cost = 0.25}.between({{0, 0, 0}, 0}, {{3, 0, 0}, 0.9}, 0.0, {}), 2.25);
  EXPECT_DOUBLE_EQ(
      LegCosts{.overlap_cost = 0.5}.between({{0, 0, 0}, 0}, {{1.5, 0, 0}, 1.8}, 0.0, {}), 2.5);
}

TEST(TravelTime, FromMotionMatchesKnownBangBangFlights) {
  const Limits limits;
  Setpoint from;
  EXPECT_NEAR(flightTime(from, {1, 0, 0}, 0, limits), 2.0, 1e-9);
  EXPECT_NEAR(flightTime(from, {6, 0, 0}, 0, limits), 5.5, 1e-9);
  from.velocity = {1, 0, 0};
  EXPECT_NEAR(flightTime(from, {0.5, 0, 0}, 0, limits), 1.0, 1e-9);
  EXPECT_NEAR(flightTime(from, {-0.5, 0, 0}, 0, limits), 3.0, 1e-9);
  EXPECT_NEAR(flightTime(from, {0.25, 0, 0}, 0, limits), 2.0, 1e-9);
}

TEST(LayeredSearch, AgreesWithTryingEveryCombination) {
  Random random(1, "layers");
  for (int round = 0; round < 50; ++round) {
    std::vector<double> costs(40);
    for (double& cost : costs) cost = random.uniform();
    const std::vector<double> first(costs.begin(), costs.begin() + 3);
    const std::vector<double> last(costs.begin() + 3, costs.begin() + 5);
    const auto edge = [&](int layer, int a, int b) { return costs[5 + 16 * layer + 4 * a + b]; };
    std::pair best(kUnlimited, -1);
    forEachIndex({Index3::Zero(), Index3(2, 3, 1)}, [&](const Index3& way) {
      const double cost =
          first[way.x()] + edge(0, way.x(), way.y()) + edge(1, way.y(), way.z()) + last[way.z()];
      best = std::min(best, {cost, way.x()});
    });
    EXPECT_EQ(bestFirstNode({3, 4, 2}, first, last, edge), best.second);
  }
}

}  // namespace
}  // namespace racer
