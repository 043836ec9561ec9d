#include <gtest/gtest.h>

#include "coordination/hgrid/cell_routing.hpp"
#include "coordination/hgrid/coverage_guidance.hpp"
#include "coordination/hgrid/cvrp_partition.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// Leaves of exactly 2.4 m, in two levels.
HgridParams evenLeaves() {
  HgridParams params;
  params.leaf_size = 2.4;
  return params;
}

struct Floor {
  explicit Floor(const Vec3& size) : map({Vec3::Zero(), size}, {}) {}

  void absorb() {
    const std::vector<BlockChange> changes = map.takeChanges();
    hgrid.invalidate(changes);
    graph.update(changes);
    all_changes.insert(all_changes.end(), changes.begin(), changes.end());
  }
  void set(const Box& box, Occupancy occupancy) {
    report(map, box, occupancy);
    absorb();
  }
  std::vector<Cell> cells() { return hgrid.activeCells({owners, frontiers, wanted}); }

  OccupancyMap map;
  Hgrid hgrid{map, 2, evenLeaves()};
  CellGraph graph{map, hgrid};
  std::vector<int> owners = std::vector<int>(hgrid.layout().count());
  std::vector<std::uint8_t> frontiers = std::vector<std::uint8_t>(hgrid.layout().count());
  std::vector<std::uint8_t> wanted = {1, 1};
  std::vector<BlockChange> all_changes;
};

TEST(CoverageGuidance, CellsWithoutAFrontierBecomeWaypoints) {
  Floor floor({19.2, 4.8, 2.4});
  std::vector<Cell> path = floor.cells();
  ASSERT_EQ(path.size(), 4U);
  path[0].holds_frontier = true;
  Cluster cluster;
  cluster.centroid = path[0].centroid;
  const WorkSurvey survey{path, {{&cluster, path[0].leaves.min()}}};
  EXPECT_TRUE(clustersAlong(path, survey, 3, false, floor.graph).waypoints.empty());

  const Assignment assignment = clustersAlong(path, survey, 3, true, floor.graph);
  EXPECT_EQ(assignment.onward, path[3].centroid);
  ASSERT_EQ(assignment.waypoints.size(), 2U);
  const std::vector<double>& lengths = assignment.waypoints[1].lengths;
  ASSERT_EQ(lengths.size(), 2U);
  EXPECT_NEAR(lengths[0], 9.6, 2.0);
  EXPECT_NEAR(lengths[1], 4.8, 2.0);
}

TEST(Hgrid, SubdividesInThreeDimensionsAndDropsKnownCells) {
  Floor floor({9.6, 4.8, 4.8});
  ASSERT_EQ(floor.cells().size(), 2U);
  EXPECT_EQ(floor.cells()[0].unknown, 48 * 48 * 48);
  EXPECT_TRUE(floor.cells()[0].centroid.isApprox(Vec3::Constant(2.4)));

  floor.set({Vec3::Zero(), Vec3(4.8, 4.8, 2.8)}, Occupancy::kFree);
  ASSERT_EQ(floor.cells().size(), 5U);
  EXPECT_TRUE(floor.cells()[0].centroid.isApprox(Vec3(1.2, 1.2, 3.8)));
  floor.frontiers[0] = 1;
  EXPECT_EQ(floor.cells().size(), 6U);
}

TEST(Hgrid, SubdividesACellWithTwoOwners) {
  Floor floor({4.8, 4.8, 2});
  floor.owners[3] = 1;
  EXPECT_EQ(floor.cells().size(), 4U);
  floor.wanted = {0, 1};
  ASSERT_EQ(floor.cells().size(), 1U);
  EXPECT_EQ(floor.cells()[0].owner, 1);
}

TEST(Hgrid, AddsLevelsToKeepALargeBoxToFewCells) {
  Floor floor({100, 100, 3});
  EXPECT_LE(floor.cells().size(), 64U);
  EXPECT_GE(floor.cells().size(), 16U);
}

TEST(Hgrid, IncrementalCountsAndDistancesMatchFreshOnes) {
  Random random(1, "hgrid");
  Floor floor({11.3, 8.9, 2.1});
  const LeafLayout& layout = floor.hgrid.layout();
  for (int round = 0; round < 40; ++round) {
    revealSomething(floor.map, random);
    floor.absorb();
    const int leaf = random.below(layout.count());
    int unknown = 0;
    forEachIndex(layout.voxelsOf(IndexBox(layout.leafAt(leaf))), [&](const Index3& voxel) {
      unknown += static_cast<int>(floor.map.at(voxel) == Occupancy::kUnknown);
    });
    EXPECT_EQ(floor.hgrid.count(leaf).unknown, unknown);

    Hgrid fresh_hgrid(floor.map, 2, evenLeaves());
    CellGraph fresh(floor.map, fresh_hgrid);
    fresh.update(floor.all_changes);
    const Vec3 from = randomPoint(random, floor.map.grid().bounds());
    const std::array targets = {randomPoint(random, floor.map.grid().bounds())};
    EXPECT_EQ(floor.graph.distancesFromCell(from, targets), fresh.distancesFromCell(from, targets));
  }
}

TEST(CellGraph, CrossesUnknownSpaceButGoesRoundWalls) {
  Floor floor({12, 12, 2});
  const Vec3 from(1.2, 1.2, 1);
  const std::array targets = {Vec3(10.8, 1.2, 1)};
  EXPECT_NEAR(floor.graph.distancesFromDrone(from, targets)[0], 9.6, 0.5);
  floor.set(column(7.1, 0, 7.2, 10), Occupancy::kOccupied);
  EXPECT_NEAR(floor.graph.distancesFromDrone(from, targets)[0], 22.5, 2.5);
  floor.set(column(7.1, 0, 7.2, 12), Occupancy::kOccupied);
  EXPECT_EQ(floor.graph.distancesFromDrone(from, targets)[0], kUnlimited);
}

TEST(CellRouting, DropsSealedCellsAndRewardsTheLastFirstCell) {
  Floor floor({14.4, 4.8, 2});
  floor.set(column(9.5, 0, 9.6, 4.8), Occupancy::kOccupied);
  const std::array travellers = {Traveller{{4.8, 2.4, 1}, floor.cells()[1].leaves}};
  const CellRouting routing = buildCellRouting(floor.cells(), travellers, 5.0, floor.graph);
  ASSERT_EQ(routing.cells.size(), 2U);
  EXPECT_NEAR(routing.problem.costs(2, 0) - routing.problem.costs(2, 1), toCost(5), toCost(1));
}

TEST(CvrpPartition, RespectsCapacityAndKeepsAGoodPartition) {
  Floor floor({38.4, 4.8, 2});
  const std::array travellers = {Traveller{{2, 2, 1}, {}}, Traveller{{1, 2, 1}, {}}};
  const CellRouting routing = buildCellRouting(floor.cells(), travellers, 0.0, floor.graph);
  Router router({}, Random(1, "partition"));
  PartitionParams params;
  params.capacity = 0.75;
  const Routes routes =
      partitionByCvrp(routing, {{0, 1, 2, 3, 4, 5, 6, 7}, {}}, params, router).value();
  EXPECT_EQ(routes[0].size() + routes[1].size(), 8U);
  EXPECT_EQ(std::max(routes[0].size(), routes[1].size()), 6U);
  EXPECT_FALSE(partitionByCvrp(routing, routes, params, router));
}

}  // namespace
}  // namespace racer
