#include "mapping/submaps/mosaic.hpp"

#include <gtest/gtest.h>

#include "core/random.hpp"

namespace racer {
namespace {

BlockState randomState(Random& random) {
  BlockState state;
  for (int z = 0; z < kBlockSide; ++z) {
    state.free[z] = random.next();
    state.occupied[z] = random.next() & random.next() & ~state.free[z];
  }
  return state;
}

TEST(Submap, GivesTheSameCubeAsVoxelByVoxel) {
  Random random(1, "cubes");
  const auto any_index = [&](int count) {
    return Index3{random.below(count), random.below(count), random.below(count)};
  };
  Submap submap;
  for (int i = 0; i < 40; ++i) submap.set(any_index(4), randomState(random), 0);
  for (int trial = 0; trial < 300; ++trial) {
    const Index3 lowest = any_index(44).array() - 10;
    BlockState expected;
    for (int offset = 0; offset < kBlockVoxels; ++offset) {
      const Index3 voxel = lowest + voxelAtOffset(Index3::Zero(), offset);
      const BlockState* held = submap.find(blockOf(voxel));
      if (held == nullptr) continue;
      if (testBit(held->free, offsetInBlock(voxel))) setBit(expected.free, offset);
      if (testBit(held->occupied, offsetInBlock(voxel))) setBit(expected.occupied, offset);
    }
    ASSERT_EQ(submap.cubeFrom(lowest), expected) << lowest.transpose();
  }
}

TEST(Submap, KeepsTheLaterVersionOfABlock) {
  Random random(1, "versions");
  const BlockState later = randomState(random);
  Submap submap;
  EXPECT_TRUE(submap.set({1, 2, 3}, later, 7));
  EXPECT_FALSE(submap.set({1, 2, 3}, randomState(random), 6));
  EXPECT_EQ(*submap.find({1, 2, 3}), later);
}

struct MosaicRig {
  MapParams params;
  Box box{Vec3::Zero(), Vec3(8, 6.1, 2)};
  OccupancyMap map{box, params};
  Mosaic mosaic{map};

  /// A room up to a wall at x = 4, with a door from y = 2.5 to 3.5 through which more shows.
  int addRoom(bool is_own, const LevelTransform& placement) {
    const int submap = mosaic.add(is_own, placement);
    const Grid& grid = mosaic.grid();
    forEachIndex(grid.allBlocks(), [&](const Index3& block) {
      BlockState state;
      for (int offset = 0; offset < kBlockVoxels; ++offset) {
        const Vec3 place = grid.centreOf(voxelAtOffset(block, offset));
        if (place.x() < 4 || (std::abs(place.y() - 3) < 0.5 && place.x() < 6)) {
          setBit(state.free, offset);
        } else if (place.x() < 4.1) {
          setBit(state.occupied, offset);
        }
      }
      mosaic.draw(submap, grid.blockId(block), state, 0);
    });
    return submap;
  }
  [[nodiscard]] int count(const Box& part, Occupancy state) const {
    int voxels = 0;
    forEachIndex(map.grid().voxelsIn(part),
                 [&](const Index3& voxel) { voxels += static_cast<int>(map.at(voxel) == state); });
    return voxels;
  }
};

TEST(Mosaic, AMoveLeavesNoTraceAndEqualsDrawingThere) {
  Random random(1, "moves");
  MosaicRig moved;
  const int submap = moved.addRoom(false, {});
  for (int trial = 0; trial < 12; ++trial) {
    const Vec3 pivot(4, 3, 1);
    const LevelTransform placement(
        pivot, pivot + 0.4 * Vec3{random.normal(), random.normal(), random.normal()},
        0.1 * random.normal());
    moved.mosaic.move(submap, placement);
    moved.mosaic.paint(submap);
    MosaicRig fresh;
    fresh.mosaic.paint(fresh.addRoom(false, placement));
    for (BlockId id = 0; id < moved.map.grid().blockCount(); ++id)
      ASSERT_EQ(moved.map.block(id), fresh.map.block(id)) << trial;
    const Index3 in_wall = moved.map.grid().voxelAt(placement(Vec3(4.05, 1.8, 1)));
    const Vec3 middle = moved.map.grid().centreOf({in_wall.x(), in_wall.y(), 10});
    EXPECT_GT(moved.count({middle.array() - 0.1, middle.array() + 0.1}, Occupancy::kOccupied), 0);
  }
}

TEST(Mosaic, AWallSeenTwiceIsSingleAndItsDoorStaysOpen) {
  MosaicRig rig;
  rig.addRoom(false, {Vec3::Zero(), Vec3(-0.3, 0.3, 0), 0.0});
  const int own = rig.addRoom(true, {});
  rig.mosaic.paint(own);
  EXPECT_EQ(rig.count({Vec3(0.05, 0.05, 1.05), Vec3(3.95, 5.95, 1.05)}, Occupancy::kOccupied), 0);
  EXPECT_EQ(rig.count({Vec3(4.05, 0.05, 1.05), Vec3(4.05, 5.95, 1.05)}, Occupancy::kFree), 10);
  EXPECT_TRUE(rig.mosaic.showsFree(own, {3.9, 1, 1}));
  EXPECT_FALSE(rig.mosaic.showsFree(own, {4.5, 1, 1}));
  EXPECT_GT(rig.map.discoveries(), 40 * 61 * 20);
}

}  // namespace
}  // namespace racer
