#include <set>

#include "scenes/generators/building_plan.hpp"
#include "tests/scenes/generators/layout_checks.hpp"

namespace racer {
namespace {

std::vector<StoreyPlan> storeysOf(const WorldSpec& spec) {
  Random random(spec.seed, "layout");
  return planBuilding(layoutOf(*findPreset("building"), spec), random);
}

/// The usual layout for an even seed. Every fifth of the others is the smallest allowed.
WorldSpec variedBuilding(std::uint64_t seed) {
  WorldSpec spec("building");
  spec.seed = seed;
  Random random(seed, "sizes");
  const double gap = seed % 3 == 0 ? random.below(11) / 10.0 : 0.0;
  spec.layout.extra_gap = gap;
  if (seed % 2 == 0) return spec;
  const double spare = seed % 5 == 0 ? 0 : 12;
  spec.layout = {16 + 3 * gap + random.uniform(0, spare), 11 + 2 * gap + random.uniform(0, spare),
                 random.uniform(5.6 + gap, 13), random.uniform(0, 2), gap};
  if (random.chance(0.5)) std::swap(spec.layout.size_x, spec.layout.size_y);
  return spec;
}

Vec3 middleOf(const Plot& plot, const LayoutParams& layout, double z) {
  const Eigen::Vector2d middle = (plot.min() + plot.max()).cast<double>() / 20;
  return layout.box().min() + Vec3(middle.x(), middle.y(), z);
}

void expectRoomyStorey(const StoreyPlan& storey, const BuildingSizes& sizes) {
  std::set<Room::Use> uses;
  int area = 0;
  for (const Room& room : storey.rooms) {
    uses.insert(room.use);
    area += room.plot.volume();
    const int width = room.plot.sizes().minCoeff() - BuildingSizes::kWall;
    const std::array least = {40, 20 + sizes.extra, 42 + 2 * sizes.extra, 50};
    EXPECT_GE(width, least[static_cast<int>(room.use)]);
  }
  EXPECT_EQ(area, sizes.ground.volume());
  EXPECT_THAT(uses,
              testing::IsSupersetOf({Room::Use::kRoom, Room::Use::kStairwell, Room::Use::kAtrium}));
  for (const Partition& wall : storey.partitions) {
    if (wall.gap == Partition::Gap::kNone) continue;
    EXPECT_TRUE(wall.line.contains(wall.opening));
    EXPECT_GE(wall.opening.sizes().sum(), 14 + sizes.extra);
  }
}

TEST(Building, EveryPlanHasRoomsStairsAndAnAtrium) {
  for (std::uint64_t seed = 1; seed <= 1000; ++seed) {
    SCOPED_TRACE(seed);
    const WorldSpec spec = variedBuilding(seed);
    const BuildingSizes sizes(layoutOf(*findPreset("building"), spec));
    for (const StoreyPlan& storey : storeysOf(spec)) expectRoomyStorey(storey, sizes);
  }
}

TEST(Building, TheSeedOrTheHeightDecidesTheStoreys) {
  WorldSpec spec("building");
  std::set<std::size_t> counts;
  for (spec.seed = 1; spec.seed <= 20; ++spec.seed) {
    const std::size_t count = storeysOf(spec).size();
    counts.insert(count);
    EXPECT_EQ(loadWorld(spec, 0.5)->box().max().z(), 3.0 * static_cast<double>(count));
  }
  EXPECT_THAT(counts, testing::ElementsAre(2, 3, 4));
  spec.layout.size_z = 15;
  EXPECT_EQ(storeysOf(spec).size(), 5);
}

TEST(Building, ADenserOneHasMoreRooms) {
  WorldSpec spec("building");
  spec.layout = {60, 50, 6, 0.3};
  const std::size_t few = storeysOf(spec).front().rooms.size();
  spec.layout.density = 1.5;
  EXPECT_GT(storeysOf(spec).front().rooms.size(), 3 * few / 2);
}

TEST(Building, EveryRoomIsReachedAndOnlyTheAtriumHasNoFloor) {
  for (std::uint64_t seed = 1; seed <= 45; ++seed) {
    SCOPED_TRACE(seed);
    const WorldSpec spec = variedBuilding(seed);
    const double voxel_size = std::array{0.1, 0.15, 0.2, 0.25, 0.3, 0.2, 0.15}[seed % 7];
    const FlownLayout flown(spec, voxel_size, 2);
    const std::vector<StoreyPlan> storeys = storeysOf(spec);
    const double height = flown.layout.size_z / static_cast<double>(storeys.size());
    for (int index = 0; index < std::ssize(storeys); ++index) {
      for (const Room& room : storeys[index].rooms) {
        const Plot& level = room.use == Room::Use::kStairwell ? room.landing : room.plot;
        const Vec3 floor = middleOf(level, flown.layout, index * height - 0.15);
        EXPECT_TRUE(flown.reaches(floor + height / 2 * Vec3::UnitZ()));
        EXPECT_EQ(flown.isSolid(floor), index == 0 || room.use != Room::Use::kAtrium);
      }
    }
  }
}

TEST(Building, TheStairsAloneLeadToEveryRoom) {
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    SCOPED_TRACE(seed);
    WorldSpec spec = variedBuilding(seed);
    const LayoutParams layout = layoutOf(*findPreset("building"), spec);
    const std::vector<StoreyPlan> storeys = storeysOf(spec);
    const double height = layout.size_z / static_cast<double>(storeys.size());
    spec.file.emplace();
    for (const Room& room : storeys.front().rooms) {
      if (room.use != Room::Use::kAtrium) continue;
      spec.file->solids.emplace_back(Box(middleOf(Plot(room.plot.min()), layout, height - 0.3),
                                         middleOf(Plot(room.plot.max()), layout, layout.size_z)));
    }
    const FlownLayout flown(spec, 0.1, 1);
    for (const Room& room : storeys.back().rooms) {
      if (room.use != Room::Use::kRoom) continue;
      EXPECT_TRUE(flown.reaches(middleOf(room.plot, layout, layout.size_z - height / 2)));
    }
  }
}

TEST(Building, TheTeamStartsOnTheGroundFloorOfOneThatIsSmallerThanTheBox) {
  WorldSpec spec("building");
  spec.layout.size_z = 6;
  const Box ground_floor(Vec3(-10, -7, 0), Vec3(10, 7, 2.7));
  for (const Vec3& corner : {Vec3(10, 7, 14), Vec3(25, 20, 6), Vec3(25, 20, 14)}) {
    spec.box = Box(Vec3(-corner.x(), -corner.y(), 0), corner);
    const Scene scene = makeScene(spec, loadWorld(spec, 0.2), 4);
    for (const Viewpoint& start : scene.starts) {
      EXPECT_TRUE(ground_floor.contains(start.position)) << start.position.transpose();
    }
  }
}

TEST(Building, AFlightRisesInSteps) {
  const WorldSpec spec("building");
  const FlownLayout flown(spec, 0.1, 1);
  const std::vector<Room> rooms = storeysOf(spec).front().rooms;
  const Room& well = *std::ranges::find(rooms, Room::Use::kStairwell, &Room::use);
  std::set<int> tops;
  Eigen::Vector2i place = well.plot.min().array() + 10;
  for (int& along = place[well.flight_axis]; along < well.plot.max()[well.flight_axis] - 10;
       ++along) {
    int top = 0;
    while (flown.isSolid(middleOf(Plot(place), flown.layout, 0.05 + 0.1 * top))) ++top;
    tops.insert(top);
  }
  EXPECT_THAT(tops, testing::ElementsAre(0, 2, 3, 5, 7, 8, 10, 12, 13, 15));
}

}  // namespace
}  // namespace racer
