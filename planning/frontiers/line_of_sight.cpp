#include "planning/frontiers/line_of_sight.hpp"

#include <algorithm>

namespace racer {

bool inSight(const OccupancyMap& map, const Vec3& from, const Vec3& to) {
  const Grid& grid = map.grid();
  const auto is_occupied = [&](const Index3& voxel) {
    return testBit(map.block(grid.blockId(blockOf(voxel))).occupied, offsetInBlock(voxel));
  };
  // Walks from the frontier's end, where a wall in the way is most likely.
  Vec3 point = grid.toVoxelUnits(to);
  const Vec3 line = grid.toVoxelUnits(from) - point;
  const int steps = 1 + static_cast<int>(line.lpNorm<Eigen::Infinity>());
  const Vec3 step = line / steps;
  for (int i = 0; i < steps; ++i) {
    point += step;
    if (is_occupied(point.cast<int>())) return false;
  }
  return true;
}

bool hasObstacleNear(const OccupancyMap& map, const Index3& voxel, int reach) {
  const IndexBox cube = IndexBox(voxel - Index3::Constant(reach), voxel + Index3::Constant(reach))
                            .intersection(map.grid().allVoxels());
  bool found = false;
  forEachIndex({blockOf(cube.min()), blockOf(cube.max())}, [&](const Index3& block) {
    const BlockMask& occupied = map.block(map.grid().blockId(block)).occupied;
    if (found || !anyBit(occupied)) return;
    const BlockMask mask = maskOfBox(block, cube);
    for (int z = 0; z < kBlockSide; ++z) found |= (occupied[z] & mask[z]) != 0;
  });
  return found;
}

}  // namespace racer
