#include "core/grid.hpp"

#include <gmock/gmock.h>

#include <vector>

#include "core/random.hpp"

namespace racer {
namespace {

Grid unevenGrid() { return {Box(Vec3(-1.0, 2.0, 0.0), Vec3(1.04, 2.86, 1.7)), 0.1}; }

TEST(Grid, RoundsEachSideToWholeVoxels) {
  EXPECT_EQ(unevenGrid().size(), Index3(20, 9, 17));
  EXPECT_EQ(unevenGrid().sizeInBlocks(), Index3(3, 2, 3));
  EXPECT_TRUE(unevenGrid().bounds().max().isApprox(Vec3(1.0, 2.9, 1.7)));
  EXPECT_EQ(Grid(Box(Vec3::Zero(), Vec3(1.0, 1.0, 0.01)), 0.1).size().z(), 1);
}

TEST(Grid, PositionsRoundDownOnBothSidesOfTheOrigin) {
  const Grid grid = unevenGrid();
  EXPECT_EQ(grid.voxelAt({-1.01, 2.19, -0.25}), Index3(-1, 1, -3));
  EXPECT_FALSE(grid.contains({-1, 0, 0}));
  EXPECT_FALSE(grid.contains({0, 9, 0}));
  EXPECT_TRUE(grid.contains({19, 8, 16}));
  EXPECT_TRUE(grid.voxelsIn(Box(Vec3::Constant(5.0), Vec3::Constant(6.0))).isEmpty());
  EXPECT_EQ(grid.voxelsIn(Box(Vec3::Constant(-9.0), Vec3::Constant(9.0))).max(), Index3(19, 8, 16));
}

TEST(Grid, VoxelsSurviveEveryConversion) {
  const Grid grid = unevenGrid();
  forEachIndex(IndexBox(Index3::Constant(-9), Index3::Constant(9)), [&](const Index3& voxel) {
    EXPECT_EQ(grid.voxelAt(grid.centreOf(voxel)), voxel);
    EXPECT_EQ(voxelAtOffset(blockOf(voxel), offsetInBlock(voxel)), voxel);
  });
}

TEST(Grid, BlocksTileTheGrid) {
  const Grid grid = unevenGrid();
  int voxels = 0;
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    EXPECT_TRUE(grid.containsBlock(grid.blockAt(id)));
    EXPECT_EQ(grid.blockId(grid.blockAt(id)), id);
    voxels += countBits(grid.insideMask(grid.blockAt(id)));
  }
  EXPECT_EQ(voxels, grid.size().prod());
}

TEST(BlockMask, VisitsItsBitsInRisingOrder) {
  BlockMask mask{};
  EXPECT_FALSE(anyBit(mask));
  for (const int offset : {511, 64, 0, 63}) setBit(mask, offset);
  std::vector<int> visited;
  forEachBit(mask, [&](int offset) { visited.push_back(offset); });
  EXPECT_THAT(visited, testing::ElementsAre(0, 63, 64, 511));
  EXPECT_TRUE(anyBit(mask));
  EXPECT_TRUE(testBit(mask, 63));
  EXPECT_FALSE(testBit(mask, 62));
}

TEST(BlockMask, OfABoxMatchesAVoxelByVoxelTest) {
  Random random(1, "masks");
  const auto random_index = [&](int low, int count) {
    return Index3{low + random.below(count), low + random.below(count), low + random.below(count)};
  };
  for (int trial = 0; trial < 500; ++trial) {
    const Index3 block = random_index(-1, 3);
    const Index3 low = kBlockSide * block + random_index(-5, 14);
    const IndexBox box(low, low + random_index(-1, 14));
    BlockMask expected{};
    for (int offset = 0; offset < kBlockVoxels; ++offset) {
      if (box.contains(voxelAtOffset(block, offset))) setBit(expected, offset);
    }
    ASSERT_EQ(maskOfBox(block, box), expected);
  }
}

}  // namespace
}  // namespace racer
