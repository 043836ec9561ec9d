#include <gtest/gtest.h>

#include "planning/frontiers/frontier_voxels.hpp"
#include "planning/frontiers/viewpoint_sampler.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

bool isFrontier(const OccupancyMap& map, const Index3& voxel) {
  if (map.at(voxel) != Occupancy::kUnknown) return false;
  for (int axis = 0; axis < 3; ++axis) {
    for (const int side : {-1, 1}) {
      const Index3 next = voxel + side * Index3::Unit(axis);
      if (map.grid().contains(next) && map.at(next) == Occupancy::kFree) return true;
    }
  }
  return false;
}

TEST(Frontiers, IncrementalClustersHoldExactlyTheFrontierVoxels) {
  Random random(1, "frontiers");
  const FrontierParams keep_all{.thoroughness = 1.0};
  Room room(7.3, 6.1, keep_all);
  for (int round = 0; round < 25; ++round) {
    revealSomething(room.map, random);
    room.propagateChanges();
    const Box part(randomPoint(random, room.map.grid().bounds()));
    room.frontiers.update({&part, 1});
    if (round % 3 != 0) continue;

    std::map<std::array<int, 3>, int> expected;
    forEachIndex(room.map.grid().allVoxels(), [&](const Index3& voxel) {
      if (isFrontier(room.map, voxel)) ++expected[{voxel.x() / 4, voxel.y() / 4, voxel.z() / 4}];
    });
    std::map<std::array<int, 3>, int> found;
    for (const auto& [id, cluster] : room.allClusters()) {
      for (const auto& [voxel, weight] : cluster.samples) {
        EXPECT_TRUE(isFrontier(room.map, voxel));
        EXPECT_LE((room.map.grid().centreOf(voxel) - cluster.centroid).head<2>().norm(),
                  keep_all.max_radius);
        found[{voxel.x() / 4, voxel.y() / 4, voxel.z() / 4}] += weight;
      }
    }
    ASSERT_EQ(found, expected) << round;
  }
}

TEST(Frontiers, AChangeLeavesDistantClustersAlone) {
  Room room(20, 3);
  room.with(column(5, 0, 15, 3), Occupancy::kFree);
  ASSERT_EQ(room.allClusters().size(), 2U);
  const std::int64_t west = room.allClusters().begin()->first;
  room.with(column(15, 0, 16, 3), Occupancy::kFree);
  ASSERT_EQ(room.allClusters().size(), 2U);
  EXPECT_NEAR(room.allClusters().at(west).centroid.x(), 4.95, 1e-6);
  EXPECT_NEAR(room.allClusters().rbegin()->second.centroid.x(), 16.05, 1e-6);
}

TEST(Frontiers, ADoorIntoARoomCountsButOneIntoACupboardDoesNot) {
  for (const auto& [depth, clusters] : {std::pair(5.0, 1), std::pair(0.3, 0)}) {
    Room room(18 + depth, 3);
    room.with(column(0, 0, 18, 3), Occupancy::kFree)
        .with(column(18, 0, 18.1, 1), Occupancy::kOccupied)
        .with(column(18, 1.9, 18.1, 3), Occupancy::kOccupied);
    room.worth.update(0, {16, 1.5, 1}, std::nullopt, {});
    const auto is_live = [&](const auto& entry) { return room.isLive(entry.second, 0); };
    EXPECT_EQ(std::ranges::count_if(room.allClusters(), is_live), clusters) << depth;
  }
}

TEST(Viewpoints, AreSafeSortedAndFaceTheirCluster) {
  Room room(10, 3);
  room.with(column(0, 0, 5, 3), Occupancy::kFree);
  const Cluster& cluster = room.allClusters().begin()->second;
  const ViewpointParams params;
  const auto viewpoints =
      ViewpointSampler(room.map, room.field, {}, params, Random(1, "rings")).sample(cluster);
  ASSERT_FALSE(viewpoints.empty());
  EXPECT_LE(std::ssize(viewpoints), params.keep);
  EXPECT_TRUE(std::ranges::is_sorted(viewpoints, std::greater<>(), &RatedViewpoint::coverage));
  for (const auto& [viewpoint, coverage] : viewpoints) {
    EXPECT_GE(room.field.clearance(viewpoint.position), params.clearance);
    EXPECT_NEAR(viewpoint.yaw, headingOf(cluster.centroid - viewpoint.position), 1e-9);
    EXPECT_GT(coverage, 0.5);
  }
}

TEST(Viewpoints, NoneLookThroughAWall) {
  Room room(10, 3);
  room.with(column(0, 0, 5, 3), Occupancy::kFree)
      .with(column(4.6, 0, 4.7, 3), Occupancy::kOccupied);
  const Cluster& behind_the_wall = room.allClusters().begin()->second;
  EXPECT_TRUE(ViewpointSampler(room.map, room.field, {}, {}, Random(1, "rings"))
                  .sample(behind_the_wall)
                  .empty());
}

TEST(Viewpoints, ALevelMid360DoesNotLookThroughUnseenRock) {
  Room room(12, 3);
  room.with(column(0, 0, 0.4, 3), Occupancy::kFree).with(column(4, 0, 12, 3), Occupancy::kFree);
  const auto cleft = std::ranges::min_element(
      room.allClusters(), {}, [](const auto& entry) { return entry.second.centroid.x(); });
  SensorParams sensor;
  sensor.kind = SensorKind::kLidar;
  const auto viewpoints = [&](const FieldOfView& view) {
    return ViewpointSampler(room.map, room.field, view, {}, Random(1, "rings"))
        .sample(cleft->second);
  };
  EXPECT_TRUE(viewpoints({sensor, 0.1}).empty());
  room.with(column(1.5, 0, 4, 3), Occupancy::kFree);
  EXPECT_FALSE(viewpoints({sensor, 0.1}).empty());
}

TEST(PursuitLog, ASetbackOutlastsAGlimpseOfTheClusterButNotARealView) {
  Room room(10, 2);
  Cluster& first = room.with(column(0, 0, 3, 2), Occupancy::kFree).allClusters().begin()->second;
  const std::int64_t first_id = first.id;
  room.pursuits.wasteFlight(first, 0);
  room.with({Vec3(3, 1, 1), Vec3(3.1, 1.1, 1.1)}, Occupancy::kFree);
  const Cluster& glimpsed = room.allClusters().begin()->second;
  EXPECT_NE(glimpsed.id, first_id);
  EXPECT_EQ(room.pursuits.of(glimpsed).wasted_flights, 1);
  EXPECT_TRUE(room.pursuits.isResting(glimpsed, 1));
  EXPECT_FALSE(room.pursuits.isResting(
      room.with(column(3, 0, 5, 2), Occupancy::kFree).allClusters().begin()->second, 1));
}

TEST(PursuitLog, AClusterRestsLongerEachTime) {
  PursuitLog log;
  Cluster cluster;
  log.rest(cluster, 0);
  EXPECT_TRUE(log.isResting(cluster, toTicks(1)));
  EXPECT_FALSE(log.isResting(cluster, toTicks(3)));
  log.rest(cluster, 0);
  EXPECT_TRUE(log.isResting(cluster, toTicks(3)));
}

}  // namespace
}  // namespace racer
