#include "sim/referee/map_score.hpp"

#include "core/random.hpp"
#include "sim/referee/coverage.hpp"
#include "tests/sim/missions.hpp"

namespace racer {
namespace {

MapScore scoreVoxelByVoxel(const World& world, std::span<const BlockMask> observable,
                           const OccupancyMap& map) {
  const Grid& grid = world.boxGrid();
  const auto counts = [&](const Index3& voxel) {
    return grid.contains(voxel) &&
           testBit(observable[grid.blockId(blockOf(voxel))], offsetInBlock(voxel));
  };
  MapScore held_free;
  MapScore all;
  forEachIndex(grid.allVoxels(), [&](const Index3& voxel) {
    bool is_surface = false;
    for (int axis = 0; axis < 3; ++axis) {
      is_surface =
          is_surface || counts(voxel + Index3::Unit(axis)) || counts(voxel - Index3::Unit(axis));
    }
    is_surface = is_surface && world.occupied(voxel + Index3::Constant(kBlockSide));
    if (!is_surface && !counts(voxel)) return;
    const auto share = is_surface ? &MapScore::false_free : &MapScore::recall;
    all.*share += 1;
    held_free.*share += map.at(voxel) == Occupancy::kFree ? 1 : 0;
  });
  return {held_free.recall / all.recall, held_free.false_free / all.false_free};
}

TEST(MapScore, EqualsACountOfEveryVoxel) {
  Random random(1, "map score");
  // No side is a whole number of blocks, and some obstacles cross the box's faces.
  WorldBuilder builder({Vec3::Zero(), Vec3(6.1, 5.3, 2.7)});
  for (int i = 0; i < 25; ++i) {
    const Vec3 corner{random.uniform(1.5, 6), random.uniform(-0.5, 5), random.uniform(-0.5, 2.5)};
    builder.fillBox({corner, corner + Vec3{random.uniform(), random.uniform(), random.uniform()}});
  }
  const auto world = builder.build();
  const Coverage coverage(*world, std::array{Viewpoint{{0.7, 1, 1}}}, kUsualRadius);
  OccupancyMap map(world->box(), {});
  forEachIndex(map.grid().allVoxels(), [&](const Index3& voxel) {
    BlockState state;
    setBit(random.chance(0.7) ? state.free : state.occupied, offsetInBlock(voxel));
    if (random.chance(0.8)) map.merge(map.grid().blockId(blockOf(voxel)), state);
  });
  const std::array<const OccupancyMap*, 1> maps = {&map};
  const MapScore fast = scoreBestMap(*world, coverage.observable(), maps).value_or(MapScore{});
  const MapScore slow = scoreVoxelByVoxel(*world, coverage.observable(), map);
  EXPECT_NEAR(slow.false_free, 0.56, 0.05);
  EXPECT_EQ(fast.recall, slow.recall);
  EXPECT_EQ(fast.false_free, slow.false_free);
}

TEST(MapScore, ShowsTheDriftThatCoverageMisses) {
  const Scene scene = generated("room-small", 1, 1);
  MissionParams params = oneThread();
  params.max_time = 30;
  const MissionResult exact = flyToTheEnd({scene, params});
  EXPECT_NEAR(exact.map.value_or(MapScore{}).recall, exact.coverage, 0.002);
  EXPECT_EQ(exact.map.value_or(MapScore{}).false_free, 0.0);
  params.faults.position_drift = 0.05;
  const MissionResult drifting = flyToTheEnd({scene, params});
  EXPECT_LT(drifting.map.value_or(MapScore{}).recall, drifting.coverage);
  EXPECT_GT(drifting.map.value_or(MapScore{}).false_free, 0.02);
}

}  // namespace
}  // namespace racer
