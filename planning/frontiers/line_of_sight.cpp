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

}  // namespace racer
