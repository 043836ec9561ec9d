#include <gtest/gtest.h>

#include <map>
#include <numeric>

#include "tests/mapping/each_target.hpp"
#include "tests/planning/zones/surveyed_hall.hpp"

namespace racer {
namespace {

void addRandomSlabs(OccupancyMap& map, Random& random) {
  for (int slab = 0; slab < 12; ++slab) {
    const Vec3 corner = randomPoint(random, map.grid().bounds());
    Vec3 size = randomPoint(random, {Vec3::Constant(1), Vec3::Constant(6)});
    size[slab % 3] = 0.2;
    report(map, {corner, corner + size}, Occupancy::kOccupied);
  }
}

std::vector<double> lengthsByBellmanFord(const ZoneGraph& graph, int goal) {
  std::vector<double> lengths(graph.size(), kUnlimited);
  lengths[goal] = 0.0;
  for (bool changed = true; std::exchange(changed, false);) {
    for (int node = 0; node < graph.size(); ++node) {
      for (const ZoneGraph::Edge& edge : graph.edgesOf(node)) {
        const double length = lengths[edge.to] + edge.length + graph.tollOf(edge);
        changed |= length < lengths[node];
        lengths[node] = std::min(lengths[node], length);
      }
    }
  }
  return lengths;
}

TEST(Geodesics, AgreeWithBellmanFord) {
  Random random(1, "geodesics");
  for (int trial = 0; trial < 3; ++trial) {
    SurveyedHall hall({16, 12, 6}, viewOfLevelLidar());
    hall.with(column(0, 0, 7, 12), Occupancy::kFree);
    addRandomSlabs(hall.map, random);
    hall.surveyFrom({0.5, 0.5, 0.5});
    const ZoneGraph& graph = hall.regions.graph();
    std::vector<int> all(graph.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<int> goals = all;
    random.shuffle(goals);
    goals.resize(37);
    std::vector<std::vector<double>> expected;
    expected.reserve(goals.size());
    for (const int goal : goals) expected.push_back(lengthsByBellmanFord(graph, goal));
    forEachHighwayTarget([&] {
      hall.geodesics.measure(graph, all, goals);
      for (int goal = 0; goal < std::ssize(goals); ++goal) {
        for (const int node : all) {
          // Each edge is rounded up to a few centimetres.
          ASSERT_GE(hall.geodesics.length(node, goal), expected[goal][node] - 1e-3);
          ASSERT_LE(hall.geodesics.length(node, goal), 1.05 * expected[goal][node] + 0.1);
        }
      }
    });
  }
}

/// All about a graph that does not depend on its nodes' numbers.
auto contentsOf(const ZoneGraph& graph) {
  using Place = std::array<double, 3>;
  const auto place_of = [&](int node) {
    const Vec3& hub = graph.node(node).hub;
    return Place{hub.x(), hub.y(), hub.z()};
  };
  std::map<Place, std::tuple<int, int, std::int64_t, std::map<Place, float>>> contents;
  for (int node = 0; node < graph.size(); ++node) {
    const ZoneGraph::Node& own = graph.node(node);
    if (own.edges.empty() && own.hidden == 0.0) continue;
    std::map<Place, float> edges;
    for (const ZoneGraph::Edge& edge : own.edges)
      edges[place_of(edge.to)] = edge.length + graph.tollOf(edge);
    contents[place_of(node)] = {own.unknown, own.free, std::llround(1e4 * own.hidden), edges};
  }
  return contents;
}

TEST(ZoneGraph, IsTheSameStepByStepAsAtOnce) {
  for (int seed = 0; seed < 4; ++seed) {
    Random random(seed, "zones");
    // The guess at solids reaches further than a change marks, and may lag.
    SurveyedHall hall({10.3, 8, 5.1}, {}, {}, false);
    for (int step = 0; step < 40; ++step) {
      revealSomething(hall.map, random);
      if (step == 10) addRandomSlabs(hall.map, random);
      hall.surveyFrom({0.5, 0.5, 0.5});
    }
    CellMap cells(hall.map, PathParams().clearance, false);
    Regions fresh(cells, hall.view, {});
    fresh.survey(std::array{Vec3(0.5, 0.5, 0.5)});
    EXPECT_EQ(contentsOf(hall.regions.graph()), contentsOf(fresh.graph())) << seed;
    EXPECT_NEAR(hall.cells.freeVolume(), cells.freeVolume(), 1e-9);
  }
}

TEST(Regions, NeverSpanAWallOrAFloorHoweverThin) {
  for (int axis = 0; axis < 3; ++axis) {
    SurveyedHall hall({3.2, 3.2, 3.2});
    hall.surveyFrom({0.7, 0.7, 0.7});
    ASSERT_EQ(hall.regions.all().size(), 1U);
    Box sheet = hall.map.grid().bounds();
    sheet.min()[axis] = 1.5;
    sheet.max()[axis] = 1.6;
    hall.with(sheet, Occupancy::kOccupied).surveyFrom({0.7, 0.7, 0.7});
    EXPECT_EQ(hall.regions.regionAt({2.5, 2.5, 2.5}), Regions::kNone);
    EXPECT_LT(hall.hiddenInAll(), 0.5 * 3.2 * 3.2 * 3.2);
  }
}

/// Two known storeys of 12 x 6 m, with a square hole in the slab near x = 10.
void buildStoreys(SurveyedHall& hall, double hole) {
  hall.with(hall.map.grid().bounds(), Occupancy::kFree);
  for (const Box& part : {column(0, 0, 10 - hole / 2, 6), column(10 + hole / 2, 0, 12, 6),
                          column(0, 0, 12, 3 - hole / 2), column(0, 3 + hole / 2, 12, 6)}) {
    hall.with(part.intersection({Vec3(0, 0, 2.8), Vec3(12, 6, 3.2)}), Occupancy::kOccupied);
  }
  hall.surveyFrom({1, 3, 1.4});
}

TEST(Course, LeadsUpThroughAHatchThatADroneFitsAtAnyVoxelSize) {
  for (const double voxel_size : {0.05, 0.1, 0.2}) {
    SCOPED_TRACE(voxel_size);
    SurveyedHall open({12, 6, 6}, {}, {.voxel_size = voxel_size});
    buildStoreys(open, 1.2);
    EXPECT_NEAR(open.courseTo({1, 3, 4.6}).lengthToFirst({1, 3, 1.4}), 20.5, 2.5);
    SurveyedHall slit({12, 6, 6}, {}, {.voxel_size = voxel_size});
    buildStoreys(slit, 0.4);
    EXPECT_EQ(slit.regions.regionAt({1, 3, 4.6}), Regions::kNone);
  }
}

TEST(Course, EntersUnknownSpaceNoMoreSteeplyThanTheSensorSees) {
  SurveyedHall hall({20, 20, 9}, viewOfLevelLidar());
  hall.with({Vec3(0, 0, 3), Vec3(20, 20, 6)}, Occupancy::kFree).surveyFrom({10, 10, 4.5});
  const double up = hall.courseTo({10, 10, 8.5}).lengthToFirst({10, 10, 4.5});
  const Course down = hall.courseTo({10, 10, 0.5});
  EXPECT_LT(up, 6);
  EXPECT_GT(down.lengthToFirst({10, 10, 4.5}), 2 * up);
  EXPECT_LT(down.gateFrom({10, 10, 4.5}).place.z(), 3);
}

TEST(CellMap, TellsTheInsideOfAPillarFromItsShadow) {
  SurveyedHall hall({6.4, 6.4, 2});
  hall.with(column(0, 0, 6.4, 2), Occupancy::kFree).with(column(0, 2, 2, 6.4), Occupancy::kFree);
  hall.with(column(2.7, 2, 6.4, 6.4), Occupancy::kFree);
  for (const Box& face : {column(2, 2, 2.7, 2.1), column(2, 2, 2.1, 2.7), column(2.6, 2, 2.7, 2.7),
                          column(2, 2.6, 2.7, 2.7)})
    hall.with(face, Occupancy::kOccupied);
  hall.surveyFrom({1, 1, 1});
  const double shadow = 0.7 * 3.7 * 2;
  EXPECT_NEAR(hall.hiddenInAll(), shadow, 0.1 * shadow);
  hall.with(column(2, 2.7, 2.7, 6.4), Occupancy::kFree).surveyFrom({1, 1, 1});
  EXPECT_LT(hall.hiddenInAll(), 0.15);
}

TEST(CellMap, APlaceThatIsGivenUpIsShutUntilItIsSeen) {
  for (const bool is_seen : {true, false}) {
    SurveyedHall hall({12, 2, 2});
    hall.with(column(0, 0, 4, 2), Occupancy::kFree).surveyFrom({1, 1, 1});
    ASSERT_TRUE(hall.regions.mayHide(25));
    hall.cells.giveUp({4, 1, 1}, 1.8, hall.field);
    hall.surveyFrom({1, 1, 1});
    EXPECT_FALSE(hall.regions.mayHide(0.1));
    EXPECT_NE(hall.regions.regionAt({3.2, 1, 1}), Regions::kNone) << "known room stays open";
    if (is_seen) {
      hall.with(column(4, 0, 6.4, 2), Occupancy::kFree);
    }
    hall.surveyFrom({1, 1, 1});
    EXPECT_EQ(hall.regions.mayHide(20), is_seen);
  }
}

TEST(Regions, HopeForLittleBeyondATunnelsEndButForAllBeyondACorridors) {
  for (const bool has_far_sides : {false, true}) {
    SurveyedHall hall({30, 12, 12});
    hall.with({Vec3(0, 5, 5), Vec3(20, 7, 7)}, Occupancy::kFree);
    for (const double low : {4.9, 7.0}) {
      hall.with({Vec3(0, low, 4.9), Vec3(20, low + 0.1, 7.1)}, Occupancy::kOccupied);
      hall.with({Vec3(0, 4.9, low), Vec3(20, 7.1, low + 0.1)}, Occupancy::kOccupied);
    }
    if (has_far_sides) hall.with({Vec3(0, 7.1, 5), Vec3(20, 9, 7)}, Occupancy::kFree);
    hall.surveyFrom({1, 6, 6});
    EXPECT_EQ(hall.regions.fadeRate() > 0, !has_far_sides);
    EXPECT_EQ(hall.hiddenInAll() > 3000, has_far_sides);
    EXPECT_GT(hall.hiddenInAll(), 2);
    EXPECT_TRUE(hall.regions.mayHide(3000));
  }
}

TEST(Regions, CoverAHugeBoxWithFewTiles) {
  SurveyedHall hall({150, 120, 8}, {}, {.voxel_size = 0.2});
  hall.surveyFrom({1, 1, 1});
  EXPECT_LE(std::ssize(hall.regions.all()), RegionParams().most_tiles);
  EXPECT_NEAR(hall.hiddenInAll(), 150 * 120 * 8, 100);
}

TEST(Regions, KeepSmallZonesInAHugeBoxAndFitTheirTilesToTheStops) {
  SurveyedHall hall({240, 240, 2}, {}, {.voxel_size = 0.2});
  hall.surveyFrom({1, 1, 1});
  const ZoneGraph& graph = hall.regions.graph();
  const Vec3 place(101, 77, 1);
  EXPECT_LT((graph.node(graph.nodeNear(place)).hub - place).norm(), 1.8);
  EXPECT_GT(graph.zones().counts().x(), 240 / 2.5);

  const auto regions_after = [&](int stops) {
    for (int survey = 0; survey < 10; ++survey) hall.regions.fitTilesTo(stops);
    hall.surveyFrom({1, 1, 1});
    return std::ssize(hall.regions.all());
  };
  const int most = RegionParams().most_tiles;
  EXPECT_GT(regions_after(10), 3 * most);
  EXPECT_LE(regions_after(3 * most), most);
}

}  // namespace
}  // namespace racer
