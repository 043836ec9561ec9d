#include <gtest/gtest.h>

#include "planning/frontiers/obstacle_thickness.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// Free, but for the given columns, which stay unknown.
void revealAllBut(OccupancyMap& map, std::span<const Box> unknown) {
  const Grid& grid = map.grid();
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    BlockState state = {grid.insideMask(grid.blockAt(id))};
    for (const Box& box : unknown) {
      const Vec3 half = Vec3::Constant(0.5 * grid.voxelSize());
      const BlockMask mask =
          maskOfBox(grid.blockAt(id), grid.voxelsIn({box.min() + half, box.max() - half}));
      for (int z = 0; z < kBlockSide; ++z) state.free[z] &= ~mask[z];
    }
    map.merge(id, state);
  }
}

HiddenSpace surveyFrom(const OccupancyMap& map, const Vec3& position) {
  const std::vector<std::uint8_t> passed(map.grid().blockCount());
  return surveyHiddenSpace(map, {{&position, 1}, 0.35, 3.5, passed});
}

TEST(HiddenSpace, CountsAShadowButNotTheInsideOfAPillarAtAnyVoxelSize) {
  // With coarse voxels, free space wins the ties.
  for (const auto& [voxel_size, hidden] : {std::pair{0.05, 2.2}, {0.1, 2.2}, {0.2, 2.4}}) {
    OccupancyMap map({Vec3::Zero(), Vec3(8, 8, 2)}, {.voxel_size = voxel_size});
    revealAllBut(map, std::array{column(2, 2, 3.2, 3.2), column(6, 6, 7, 7)});
    for (const Box& face :
         {column(2, 2, 3.2, 2.2), column(2, 3, 3.2, 3.2), column(2, 2, 2.2, 3.2)}) {
      report(map, face, Occupancy::kOccupied);
    }
    // The pillar holds 1.6 cubic metres, behind a face that nobody has seen.
    const HiddenSpace space = surveyFrom(map, {5, 1, 1});
    EXPECT_NEAR(space.largest_piece, 2.0, 1e-9);
    EXPECT_NEAR(space.hidden, hidden, 0.15) << voxel_size;
    EXPECT_DOUBLE_EQ(space.in_pockets, space.hidden);
    EXPECT_NEAR(space.seen, 123.1, 1.0);
  }
}

TEST(HiddenSpace, ARoomIsApproachableThroughADoorButNotThroughASlit) {
  for (const double gap : {0.3, 1.2}) {
    OccupancyMap map({Vec3::Zero(), Vec3(12, 6, 2)}, {});
    revealAllBut(map, std::array{column(6, 0, 12, 6)});
    report(map, column(6, 0, 6.1, 3), Occupancy::kOccupied);
    report(map, column(6, 3 + gap, 6.1, 6), Occupancy::kOccupied);
    report(map, column(6, 3, 9, 3 + gap), Occupancy::kFree);
    const HiddenSpace space = surveyFrom(map, {2, 3, 1});
    EXPECT_GT(space.hidden, 50.0);
    EXPECT_NEAR(space.approachable, gap > 1.0 ? space.hidden : 0.0, 0.5) << gap;
  }
}

TEST(ObstacleThickness, IsThatOfWallsSeenFromBothSides) {
  OccupancyMap map({Vec3::Zero(), Vec3(12, 6, 2)}, {});
  EXPECT_EQ(usualObstacleThickness(map, 7), 7);
  report(map, column(0, 0, 4, 6), Occupancy::kFree);
  report(map, column(4, 0, 4.1, 6), Occupancy::kOccupied);
  EXPECT_EQ(usualObstacleThickness(map, 7), 7);
  report(map, column(4.2, 0, 4.3, 6), Occupancy::kOccupied);
  report(map, column(4.3, 0, 8, 6), Occupancy::kFree);
  EXPECT_EQ(usualObstacleThickness(map, 7), 3);
  EXPECT_EQ(usualObstacleThickness(map, 2), 2);
}

TEST(HiddenSpace, MoreLiesBehindAWallWhereWallsAreThin) {
  const auto hidden_behind_last_wall = [](double thickness) {
    OccupancyMap map({Vec3::Zero(), Vec3(12, 6, 2)}, {});
    revealAllBut(map, std::array{column(10, 0, 12, 6)});
    for (const double x : {2.0, 4.0, 6.0})
      report(map, column(x, 0, x + thickness, 6), Occupancy::kOccupied);
    report(map, column(10, 0.3, 10.1, 6), Occupancy::kOccupied);
    return surveyFrom(map, {9, 3, 1}).hidden;
  };
  EXPECT_GT(hidden_behind_last_wall(0.2), hidden_behind_last_wall(1.0) + 3.0);
}

TEST(HiddenSpace, WallsThatPassForThickDoNotCloseTheCorridorBetweenThem) {
  OccupancyMap map({Vec3::Zero(), Vec3(12, 6, 2)}, {});
  revealAllBut(map, std::array{column(3, 2.3, 8, 3.7), column(8, 0, 12, 6)});
  for (const Box& wall : {column(3, 2.2, 8, 2.3), column(3, 3.7, 8, 3.8), column(7.9, 0, 8, 2.3),
                          column(7.9, 3.7, 8, 6)}) {
    report(map, wall, Occupancy::kOccupied);
  }
  EXPECT_GT(surveyFrom(map, {1, 3, 1}).approachable, 40.0);
}

/// A hall of 480 cubic metres.
struct Hall : Room {
  Hall(double thoroughness, std::span<const Box> unknown)
      : Room(40, 6, {.thoroughness = thoroughness}) {
    revealAllBut(map, unknown);
    worth.update(0, {1, 3, 1}, std::nullopt, propagateChanges());
  }
  int liveBetween(double x0, double x1) {
    return static_cast<int>(std::ranges::count_if(allClusters(), [&](const auto& entry) {
      const Cluster& cluster = entry.second;
      return cluster.centroid.x() > x0 && cluster.centroid.x() < x1 && isLive(cluster, 0);
    }));
  }
};

TEST(VisitWorth, APocketIsWorthAShortFlightAndTheUnknownAnyFlight) {
  Hall hall(0.98, std::array{column(3, 2, 4, 3), column(16, 2, 17, 3), column(36, 0, 40, 6)});
  EXPECT_EQ(hall.liveBetween(0, 10), 1);
  EXPECT_EQ(hall.liveBetween(10, 30), 0);
  EXPECT_GE(hall.liveBetween(30, 40), 1);
}

TEST(VisitWorth, ADroneOutOfWorkSettlesForLessButNotForEver) {
  Hall hall(0.98, std::array{column(1.5, 2, 1.8, 2.3), column(30, 2, 32, 4), column(36, 0, 40, 6)});
  ASSERT_EQ(hall.liveBetween(0, 10), 0);
  int steps = 0;
  while (steps < 10 && hall.settleForLess()) ++steps;
  EXPECT_LT(steps, 10);
  EXPECT_EQ(hall.liveBetween(0, 10), 1);
  hall.worth.restorePrice();
  EXPECT_EQ(hall.liveBetween(0, 10), 0);
}

TEST(VisitWorth, APriceThatWasKeptIsNotRaisedAgain) {
  Hall hall(0.98, std::array{column(1.5, 2, 1.8, 2.3), column(30, 2, 32, 4), column(36, 0, 40, 6)});
  while (hall.settleForLess()) hall.worth.keepPrice();
  hall.worth.restorePrice();
  EXPECT_EQ(hall.liveBetween(0, 10), 1);
}

TEST(VisitWorth, SmallerPocketsAreNoCureForOneLargePiece) {
  Hall hall(0.98, std::array{column(1.5, 2, 1.8, 2.3), column(36, 0, 40, 6)});
  ASSERT_TRUE(hall.settleForLess());
  while (hall.settleForLess()) EXPECT_GE(hall.liveBetween(30, 40), 1);
  EXPECT_EQ(hall.liveBetween(0, 10), 0);
}

TEST(VisitWorth, TheUnknownIsWorthAFlightToItsDoorButNotToASlit) {
  for (const double gap : {0.3, 1.2}) {
    // The wall's far end is unseen, so a drone might get behind it either way.
    Room hall(20, 12, {});
    revealAllBut(hall.map, std::array{column(10, 0, 20, 12)});
    report(hall.map, column(10, 0, 10.1, 2), Occupancy::kOccupied);
    report(hall.map, column(10, 2 + gap, 10.1, 9), Occupancy::kOccupied);
    hall.worth.update(0, {8, 3, 1}, std::nullopt, hall.propagateChanges());
    ASSERT_GT(hall.worth.space().approachable, 200.0);
    while (hall.settleForLess()) hall.allClusters();
    const bool is_live = std::ranges::any_of(hall.allClusters(), [&](const auto& entry) {
      return entry.second.centroid.y() < 5.0 && hall.isLive(entry.second, 0);
    });
    EXPECT_EQ(is_live, gap > 1.0);
  }
}

TEST(VisitWorth, ThoroughnessSaysWhenEnoughIsKnown) {
  const std::array pocket = {column(3, 2, 4.5, 3)};  // 0.6% of the hall
  Hall content(0.98, pocket);
  EXPECT_TRUE(content.worth.isExplored());
  EXPECT_EQ(content.liveBetween(0, 40), 0);
  Hall thorough(0.995, pocket);
  EXPECT_FALSE(thorough.worth.isExplored());
  EXPECT_EQ(thorough.liveBetween(0, 40), 1);
}

TEST(VisitWorth, ADroneOutOfWorkSurveysAgainIfItsMapHasGrown) {
  Hall hall(0.98, std::array{column(20, 0, 40, 6)});
  EXPECT_FALSE(hall.worth.refresh(toTicks(1)));
  revealAllBut(hall.map, std::array{column(22, 0, 40, 6)});
  hall.worth.update(toTicks(1), {1, 3, 1}, std::nullopt, hall.propagateChanges());
  EXPECT_NEAR(hall.worth.space().hidden, 240.0, 1.0);
  EXPECT_TRUE(hall.worth.refresh(toTicks(1)));
  EXPECT_NEAR(hall.worth.space().hidden, 216.0, 1.0);
}

TEST(VisitWorth, FlightsInVainEndAtAnyThoroughnessAndSoonerForASmallOpening) {
  const auto tries = [](double thoroughness, int frontier_voxels) {
    const Hall hall(thoroughness, std::array{column(20, 0, 40, 6)});
    Cluster opening;
    opening.centroid = {3, 3, 1};
    opening.voxel_count = frontier_voxels;
    opening.gain = kUnlimited;
    int wasted = 0;
    while (wasted < 100 && hall.worth.isWorthwhile(opening, wasted)) ++wasted;
    return wasted;
  };
  EXPECT_EQ(tries(0.98, 100), 1);
  EXPECT_EQ(tries(0.98, 800), 2);
  EXPECT_GT(tries(1.0, 800), 2);
  EXPECT_LT(tries(1.0, 800), 10);
}

TEST(VisitWorth, AFarSensorWritesOffOnlyWhatLiesNearAFruitlessLook) {
  SensorParams sensor;
  sensor.kind = SensorKind::kLidar;
  Belief belief({Vec3::Zero(), Vec3(40, 6, 2)}, {}, {}, {}, {}, {sensor, 0.1});
  report(belief.map, column(0, 0, 20, 6), Occupancy::kFree);
  const Vec3 position(10, 3, 1);
  for (int second = 0; second < 60; ++second)
    belief.worth.update(toTicks(second), position, Vec3(12, 3, 1), belief.propagateChanges());
  const auto is_worthwhile_at = [&](double x) {
    Cluster cluster;
    cluster.centroid = {x, 3, 1};
    cluster.gain = 100;
    return belief.worth.isWorthwhile(cluster, 0);
  };
  EXPECT_FALSE(is_worthwhile_at(14));
  EXPECT_TRUE(is_worthwhile_at(17));
}

TEST(BarrenPlaces, ALongFlightDoesNotMakeATrickleWorthWaitingFor) {
  const auto is_barren = [](double least_rate) {
    BarrenPlaces barren(4.5, 1.5, 0.002, 2.0, least_rate);
    const Vec3 target(3, 0, 0);
    for (int second = 0; second < 500; ++second) {
      barren.update(toTicks(second), Vec3::Zero(),
                    second > 400 ? std::optional(BarrenPlaces::Look{target}) : std::nullopt,
                    100000 + 5 * second);
    }
    return barren.hold(target);
  };
  EXPECT_FALSE(is_barren(0.0));
  EXPECT_FALSE(is_barren(4.0));
  EXPECT_TRUE(is_barren(10.0));
}

TEST(BarrenPlaces, ASlowApproachIsNoLookInVainAndANearbyOpeningStaysOpen) {
  const Vec3 target(9, 0, 0);
  const auto after_15_seconds = [&](double speed, bool in_view = true) {
    BarrenPlaces barren(10.0, speed, 0.002, 2.0, 0.0);
    for (int second = 0; second <= 15; ++second)
      barren.update(toTicks(second), Vec3::Zero(), BarrenPlaces::Look{target, in_view}, 100000);
    return barren;
  };
  EXPECT_FALSE(after_15_seconds(0.5).hold(target));
  EXPECT_FALSE(after_15_seconds(2.0, false).hold(target, true));
  const BarrenPlaces barren = after_15_seconds(2.0);
  EXPECT_TRUE(barren.hold(target, true));
  EXPECT_TRUE(barren.hold({9, 3, 0}, false));
  EXPECT_FALSE(barren.hold({9, 3, 0}, true));
}

TEST(BarrenPlaces, LookingInVainWritesAPlaceOffButTravelAndProgressDoNot) {
  const Vec3 target(3, 0, 0);
  const auto is_barren_after_a_minute = [&](const Vec3& position, int voxels_a_frame) {
    BarrenPlaces barren(4.5, 1.5, 0.002, 2.0, 0.0);
    for (int frame = 0; frame < 600; ++frame)
      barren.update(toTicks(0.1 * frame), position, BarrenPlaces::Look{target},
                    100000 + frame * voxels_a_frame);
    EXPECT_FALSE(barren.hold({9, 0, 0}));
    return barren.hold(target);
  };
  EXPECT_TRUE(is_barren_after_a_minute(Vec3::Zero(), 1));
  EXPECT_FALSE(is_barren_after_a_minute(Vec3::Zero(), 10));
  EXPECT_FALSE(is_barren_after_a_minute({-20, 0, 0}, 0));
}

}  // namespace
}  // namespace racer
