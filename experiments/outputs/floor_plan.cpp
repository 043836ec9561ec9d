#include "experiments/outputs/floor_plan.hpp"

namespace racer {
namespace {

struct Column {
  int occupied = 0;
  int unseen = 0;
};

/// Row by row.
std::vector<Column> countColumns(const World& world, const OccupancyMap& team_map) {
  const Grid& grid = world.boxGrid();
  std::vector<Column> columns(static_cast<std::size_t>(grid.size().x()) * grid.size().y());
  forEachIndex(grid.allBlocks(), [&](const Index3& block) {
    const BlockMask inside = grid.insideMask(block);
    const BlockState& belief = team_map.block(grid.blockId(block));
    BlockMask occupied = world.block(world.grid().blockId(block + Index3::Ones()));
    BlockMask unseen{};
    for (int z = 0; z < kBlockSide; ++z) {
      occupied[z] &= inside[z];
      unseen[z] = inside[z] & ~(occupied[z] | belief.free[z] | belief.occupied[z]);
    }
    const auto column = [&](int offset) -> Column& {
      const Index3 voxel = voxelAtOffset(block, offset);
      return columns[voxel.y() * grid.size().x() + voxel.x()];
    };
    forEachBit(occupied, [&](int offset) { ++column(offset).occupied; });
    forEachBit(unseen, [&](int offset) { ++column(offset).unseen; });
  });
  return columns;
}

}  // namespace

/// A run of chosen columns extends the rectangle below it if that has the same ends.
std::vector<Rectangle> rectanglesWhere(int width, int height,
                                       const std::function<bool(int)>& chosen) {
  std::vector<Rectangle> rectangles;
  std::vector<int> latest_at(width, -1);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const int first = x;
      while (x < width && chosen(y * width + x)) ++x;
      if (x == first) continue;
      Rectangle* below = latest_at[first] < 0 ? nullptr : &rectangles[latest_at[first]];
      if (below != nullptr && below->width == x - first && below->y + below->height == y) {
        ++below->height;
      } else {
        latest_at[first] = static_cast<int>(rectangles.size());
        rectangles.push_back({first, y, x - first, 1});
      }
    }
  }
  return rectangles;
}

FloorPlan floorPlan(const World& world, const OccupancyMap& team_map) {
  const Index3& size = world.boxGrid().size();
  const std::vector<Column> columns = countColumns(world, team_map);
  FloorPlan plan;
  plan.unseen = rectanglesWhere(size.x(), size.y(), [&](int place) {
    return 2 * columns[place].unseen > size.z() - columns[place].occupied;
  });
  for (int thirds = 0; thirds < 3; ++thirds) {
    plan.obstacles[thirds] = rectanglesWhere(size.x(), size.y(), [&](int place) {
      return 3 * columns[place].occupied > thirds * size.z();
    });
  }
  return plan;
}

}  // namespace racer
