#include "scenes/world/world.hpp"

#include <deque>

#include "core/random.hpp"
#include "core/vehicle.hpp"
#include "scenes/world/observable_space.hpp"
#include "scenes/world/world_voxels.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

using testing::HasSubstr;
using Voxels = std::vector<Index3>;

Vec3 randomPoint(const Box& box, Random& random) {
  Vec3 point;
  for (int axis = 0; axis < 3; ++axis)
    point[axis] = random.uniform(box.min()[axis], box.max()[axis]);
  return point;
}

std::shared_ptr<const World> randomWorld(const Vec3& size, int obstacles, Random& random) {
  const Vec3 corner(-1.03, 2.5, 0.2);
  WorldBuilder builder({corner, corner + size});
  for (int i = 0; i < obstacles; ++i) {
    const Vec3 low = randomPoint(builder.grid().bounds(), random);
    builder.fillBox({low, low + randomPoint({Vec3::Constant(0.1), Vec3(0.4, 1.5, 1.5)}, random)});
  }
  return builder.build();
}

template <class Predicate>
Voxels voxelsWhere(const IndexBox& box, Predicate chosen) {
  Voxels voxels;
  forEachIndex(box, [&](const Index3& voxel) {
    if (chosen(voxel)) voxels.push_back(voxel);
  });
  return voxels;
}

Voxels membersOf(const VoxelSet& set) {
  Voxels members;
  set.forEach([&](const Index3& voxel) { members.push_back(voxel); });
  return members;
}

/// The slow twin of a flood: breadth first across faces, for at most `steps` steps.
template <class Predicate>
VoxelSet slowFlood(const Grid& grid, const Voxels& seeds, int steps, Predicate open) {
  VoxelSet reached(grid.size());
  std::deque<std::pair<Index3, int>> queue;
  for (const Index3& seed : seeds) queue.emplace_back(seed, 0);
  for (; !queue.empty(); queue.pop_front()) {
    const auto [voxel, depth] = queue.front();
    if (depth > steps || !grid.contains(voxel) || reached.contains(voxel) || !open(voxel)) continue;
    reached.insert(voxel);
    for (int axis = 0; axis < 3; ++axis) {
      queue.emplace_back(voxel + Index3::Unit(axis), depth + 1);
      queue.emplace_back(voxel - Index3::Unit(axis), depth + 1);
    }
  }
  return reached;
}

double observableVolume(const World& world, const Vec3& start, double margin) {
  int voxels = 0;
  for (const BlockMask& mask :
       observableSpace(world, std::vector<Viewpoint>{{start}}, kUsualRadius, margin)) {
    voxels += countBits(mask);
  }
  return voxels * 1e-3;
}

TEST(World, IsTheBoxGridPaddedByOneBlock) {
  const auto world = WorldBuilder({Vec3(-1, 0, 0), Vec3(1.33, 3, 1.7)})
                         .fillBox({Vec3(-1.3, 0, 0), Vec3(-1.1, 3, 2)})
                         .build();
  EXPECT_EQ(world->boxGrid().size(), Index3(23, 30, 17));
  EXPECT_EQ(world->grid().size(), Index3(39, 46, 33));
  EXPECT_TRUE(world->grid().centreOf({8, 8, 8}).isApprox(world->boxGrid().centreOf({0, 0, 0})));
  EXPECT_NEAR(world->clearance({-0.9, 1, 1}, 5), 0.2, 1e-12);
  EXPECT_FALSE(world->occupied({-1, 10, 10}));
}

TEST(World, RefusesAnEmptyOrHugeBox) {
  const auto build = [](const Vec3& top) {
    return refusalOf([&] { WorldBuilder({Vec3::Zero(), top}).build(); });
  };
  EXPECT_THAT(build({1, 1, 0}), HasSubstr("empty"));
  EXPECT_THAT(build({14000, 30000, 1700}), HasSubstr("in metres"));
}

TEST(World, ClearanceMatchesASearchOfEveryVoxel) {
  Random random(1, "clearance");
  const auto world = randomWorld({4, 3, 2}, 12, random);
  const Grid& grid = world->grid();
  const Voxels obstacles =
      voxelsWhere(grid.allVoxels(), [&](const Index3& voxel) { return world->occupied(voxel); });
  for (int trial = 0; trial < 400; ++trial) {
    const Vec3 point =
        randomPoint({grid.bounds().min().array() - 1, grid.bounds().max().array() + 1}, random);
    const double limit = trial % 4 == 0 ? kUnlimited : random.uniform(0, 2);
    double nearest = limit;
    for (const Index3& voxel : obstacles) {
      const Box cube(grid.centreOf(voxel).array() - 0.05, grid.centreOf(voxel).array() + 0.05);
      nearest = std::min(nearest, cube.exteriorDistance(point));
    }
    EXPECT_NEAR(world->clearance(point, limit), nearest, 1e-9);
  }
  EXPECT_EQ(WorldBuilder(world->box()).build()->clearance({0, 3, 1}, kUnlimited), kUnlimited);
}

TEST(VoxelSet, ShiftsMatchMovingEachVoxel) {
  Random random(2, "shift");
  for (const int width : {1, 2, 63, 64, 65, 66, 130}) {
    const IndexBox all(Index3::Zero(), Index3(width - 1, 3, 2));
    VoxelSet set(all.max().array() + 1);
    for (const Index3& voxel :
         voxelsWhere(all, [&](const Index3&) { return random.chance(0.4); })) {
      set.insert(voxel);
    }
    for (const int dx : {-VoxelSet::kMaxShift, -3, 0, 1, 17, VoxelSet::kMaxShift}) {
      const Index3 offset(dx, random.below(5) - 2, random.below(3) - 1);
      VoxelSet moved(all.max().array() + 1);
      moved.insertShifted(set, offset);
      EXPECT_EQ(membersOf(moved), voxelsWhere(all, [&](const Index3& voxel) {
                  return set.contains(voxel - offset);
                }));
    }
  }
}

TEST(VoxelSet, LargestPartIsTheBiggerRoom) {
  const auto world = WorldBuilder({Vec3::Zero(), Vec3(15, 1, 1)})
                         .fillBox({Vec3(5, -1, -1), Vec3(5.1, 2, 2)})
                         .build();
  EXPECT_EQ(clearSpace(*world, 0.0).largestPart().count(), 99 * 10 * 10);
}

TEST(ObservableSpace, MatchesItsDefinitionVoxelByVoxel) {
  Random random(3, "observable");
  for (int trial = 0; trial < 3; ++trial) {
    const auto world = randomWorld({6.1, 1.3, 0.7}, 70, random);
    const Grid& grid = world->boxGrid();
    const auto room = [&](const Index3& voxel) {
      return world->clearance(grid.centreOf(voxel), 1);
    };
    const auto fits = [&](const Index3& voxel) { return room(voxel) >= kUsualRadius; };
    const Voxels places = voxelsWhere(grid.allVoxels(), fits);
    const Index3& start = places.at(random.below(static_cast<int>(places.size())));
    const auto near = [](const VoxelSet& set, const Index3& voxel, double shrink, double limit) {
      const auto reaches = [&](const Index3& step) {
        return set.contains(voxel + step) &&
               (step.cast<double>().array().abs() - shrink).max(0).square().sum() <= limit;
      };
      return !voxelsWhere({Index3::Constant(-3), Index3::Constant(3)}, reaches).empty();
    };
    const VoxelSet centres = slowFlood(grid, {start}, 1 << 20, fits);
    VoxelSet swept(grid.size());
    forEachIndex(grid.allVoxels(), [&](const Index3& voxel) {
      if (near(centres, voxel, 0.5, 4)) swept.insert(voxel);
    });
    const VoxelSet expected = slowFlood(grid, membersOf(swept), 5, [&](const Index3& voxel) {
      return room(voxel) > 0 && near(swept, voxel, 0, 9);
    });

    const std::vector<BlockMask> blocks =
        observableSpace(*world, std::vector<Viewpoint>{{grid.centreOf(start)}}, kUsualRadius, 0.3);
    for (BlockId id = 0; id < grid.blockCount(); ++id) {
      ASSERT_EQ(blocks[id], expected.block(grid.blockAt(id))) << "trial " << trial;
    }
  }
}

TEST(ObservableSpace, StopsAtAThinWallAndPassesADoor) {
  const auto with_opening = [](double width) {
    return WorldBuilder({Vec3::Zero(), Vec3(6, 3, 1)})
        .fillBox({Vec3(2, width, -1), Vec3(2.1, 4, 2)})
        .fillBox({Vec3(2, -1, -1), Vec3(2.1, 0, 2)})
        .build();
  };
  EXPECT_NEAR(observableVolume(*with_opening(0.0), {1, 1, 0.5}, 0.5), 6.0, 1e-9);
  EXPECT_NEAR(observableVolume(*with_opening(1.0), {1, 1, 0.5}, 0.5), 17.8, 1e-9);
  // The body cannot pass a slit, so only the margin reaches through it.
  const double through_slit = observableVolume(*with_opening(0.3), {1, 1, 0.5}, 0.5);
  EXPECT_GT(through_slit, 6.05);
  EXPECT_LT(through_slit, 6.6);
}

}  // namespace
}  // namespace racer
