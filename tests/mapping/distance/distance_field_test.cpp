#include "mapping/distance/distance_field.hpp"

#include <gmock/gmock.h>

#include "core/random.hpp"
#include "tests/mapping/each_target.hpp"

namespace racer {
namespace {

const Box kBox(Vec3(-1.0, 2.0, 0.5), Vec3(2.7, 5.0, 3.1));

void fill(OccupancyMap& map, const IndexBox& voxels, Occupancy occupancy) {
  forEachIndex(map.grid().allBlocks(), [&](const Index3& block) {
    BlockState state;
    (occupancy == Occupancy::kFree ? state.free : state.occupied) = maskOfBox(block, voxels);
    map.merge(map.grid().blockId(block), state);
  });
}

Index3 randomVoxel(const Grid& grid, Random& random) {
  return grid.size().unaryExpr([&](int size) { return random.below(size); });
}

Vec3 randomPosition(Random& random) {
  Vec3 position;
  for (int i = 0; i < 3; ++i) {
    position[i] = random.uniform(kBox.min()[i] - 0.2, kBox.max()[i] + 0.2);
  }
  return position;
}

/// Free but for a few single voxels.
OccupancyMap sparseMap(Random& random) {
  OccupancyMap map(kBox, {});
  fill(map, map.grid().allVoxels(), Occupancy::kFree);
  for (int i = 0; i < 6; ++i) {
    fill(map, IndexBox(randomVoxel(map.grid(), random)), Occupancy::kOccupied);
  }
  map.takeChanges();
  return map;
}

int slowSquaredDistance(const OccupancyMap& map, const Index3& from,
                        const IndexBox& presumed = {}) {
  int best = DistanceField::kMaxSquaredDistance;
  forEachIndex({from.array() - 9, from.array() + 9}, [&](const Index3& voxel) {
    const int squared = (voxel - from).squaredNorm();
    if (squared >= best) return;
    const Occupancy occupancy = map.grid().contains(voxel) ? map.at(voxel) : Occupancy::kOccupied;
    if (occupancy == Occupancy::kFree) return;
    if (occupancy == Occupancy::kOccupied || !presumed.contains(voxel)) best = squared;
  });
  return best;
}

TEST(DistanceField, EveryTargetMatchesTheSlowTwinEverywhere) {
  Random random(1, "field");
  const OccupancyMap map = sparseMap(random);
  const IndexBox voxels(Index3::Constant(-1), map.grid().size());
  std::vector<int> expected;
  forEachIndex(voxels,
               [&](const Index3& voxel) { expected.push_back(slowSquaredDistance(map, voxel)); });
  ASSERT_EQ(std::ranges::max(expected), DistanceField::kMaxSquaredDistance);
  forEachHighwayTarget([&] {
    DistanceField field(map);
    std::vector<int> actual;
    forEachIndex(voxels,
                 [&](const Index3& voxel) { actual.push_back(field.squaredDistance(voxel)); });
    EXPECT_EQ(actual, expected);
  });
}

TEST(DistanceField, FollowsRandomChangesWhateverItsCacheSize) {
  for (const int cached_blocks : {3, 1000}) {
    Random random(2, "field");
    OccupancyMap map(kBox, {});
    const Grid& grid = map.grid();
    DistanceField field(map, cached_blocks);
    IndexBox presumed;
    for (int round = 0; round < 40; ++round) {
      const Index3 corner = randomVoxel(grid, random);
      if (round % 3 == 0) {
        fill(map, {corner.array() - 9, corner.array() + 9}, Occupancy::kFree);
      } else {
        fill(map, {corner, corner.array() + 1}, Occupancy::kOccupied);
      }
      field.invalidate(map.takeChanges());
      if (round % 10 == 1) {
        const Box box(grid.centreOf(corner).array() - 1.2, grid.centreOf(corner).array() + 1.2);
        field.presumeFree(box);
        presumed = grid.voxelsIn(box);
      } else if (round % 10 == 8) {
        field.presumeFree(std::nullopt);
        presumed.setEmpty();
      }
      for (int i = 0; i < 150; ++i) {
        const Index3 voxel = randomVoxel(grid, random);
        ASSERT_EQ(field.squaredDistance(voxel), slowSquaredDistance(map, voxel, presumed));
      }
    }
  }
}

TEST(DistanceField, RevisionChangesOnlyWithinReachOfAChange) {
  OccupancyMap map(kBox, {});
  DistanceField field(map);
  const BlockId near = map.grid().blockId({1, 1, 1});
  const BlockId far = map.grid().blockId({2, 0, 0});
  const std::uint32_t first = field.revision(near);
  const std::uint32_t far_first = field.revision(far);
  EXPECT_NE(first, 0U);

  field.squaredDistances({1, 1, 1});
  fill(map, IndexBox(Index3(1, 1, 1)), Occupancy::kOccupied);
  field.invalidate(map.takeChanges());
  EXPECT_EQ(field.revision(near), first) << "unknown space was blocked already";

  fill(map, IndexBox(Index3(2, 2, 2)), Occupancy::kFree);
  field.invalidate(map.takeChanges());
  const std::uint32_t second = field.revision(near);
  EXPECT_NE(second, first);

  field.presumeFree(Box(kBox.min(), kBox.min().array() + 0.5));
  EXPECT_NE(field.revision(near), second);
  EXPECT_NE(field.revision(near), first);
  EXPECT_EQ(field.revision(far), far_first);
}

TEST(DistanceField, ClearanceIsMeasuredToTheFace) {
  OccupancyMap map(kBox, {});
  fill(map, map.grid().allVoxels(), Occupancy::kFree);
  DistanceField field(map);
  Vec3 gradient;
  EXPECT_NEAR(field.clearance({1.0, 3.5, 0.5 + 0.43}, gradient), 0.43, 1e-9);
  EXPECT_TRUE(gradient.isApprox(Vec3::UnitZ()));
  EXPECT_NEAR(field.clearance({2.7 - 0.02, 3.5, 1.8}), 0.02, 1e-9);
  EXPECT_DOUBLE_EQ(field.clearance({1e30, 3.5, 1.8}), -0.05);
  EXPECT_DOUBLE_EQ(field.clearance(Vec3::Constant(std::nan(""))), -0.05);
}

TEST(DistanceField, ClearanceInterpolatesAndItsGradientMatchesDifferences) {
  Random random(3, "field");
  const OccupancyMap map = sparseMap(random);
  DistanceField field(map);
  for (int i = 0; i < 2000; ++i) {
    const Vec3 position = randomPosition(random);
    const Index3 voxel = map.grid().voxelAt(position);
    double expected = -0.05;
    forEachIndex({voxel.array() - 1, voxel.array() + 1}, [&](const Index3& other) {
      const Vec3 apart = (map.grid().centreOf(other) - position).cwiseAbs() / 0.1;
      expected += (1 - apart.array()).max(0).prod() * 0.1 * std::sqrt(field.squaredDistance(other));
    });
    Vec3 gradient;
    ASSERT_NEAR(field.clearance(position, gradient), expected, 1e-9);
    for (int axis = 0; axis < 3; ++axis) {
      const Vec3 step = 1e-8 * Vec3::Unit(axis);
      ASSERT_NEAR(gradient[axis],
                  (field.clearance(position + step) - field.clearance(position - step)) / 2e-8,
                  1e-5);
    }
  }
}

TEST(DistanceField, NeverOverstatesASmallClearanceBesideCoarseVoxels) {
  Random random(5, "coarse");
  for (const double voxel_size : {0.25, 0.37, 0.5}) {
    OccupancyMap map({Vec3::Zero(), Vec3::Constant(12 * voxel_size)}, {.voxel_size = voxel_size});
    fill(map, map.grid().allVoxels(), Occupancy::kFree);
    fill(map, IndexBox(Index3::Constant(6)), Occupancy::kOccupied);
    DistanceField field(map);
    const Box cube(Vec3::Constant(6 * voxel_size), Vec3::Constant(7 * voxel_size));
    for (int trial = 0; trial < 500; ++trial) {
      const Vec3 place =
          cube.center().unaryExpr([&](double at) { return at + random.uniform(-0.6, 0.6); });
      const double exact = cube.exteriorDistance(place);
      if (exact > 0.5) continue;
      EXPECT_THAT(field.clearance(place),
                  testing::AllOf(testing::Le(exact + 1e-9), testing::Ge(exact - 0.5 * voxel_size)));
    }
  }
}

}  // namespace
}  // namespace racer
