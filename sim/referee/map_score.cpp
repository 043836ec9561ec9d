#include "sim/referee/map_score.hpp"

#include <stdexcept>

#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

/// The voxels of a block that share a face with a member of `space`.
BlockMask facing(const Grid& grid, std::span<const BlockMask> space, const Index3& block) {
  constexpr std::uint64_t kFirstColumn = 0x0101010101010101ULL;
  constexpr std::uint64_t kLastColumn = kFirstColumn << 7;
  const auto beside = [&](int x, int y, int z) {
    const Index3 other = block + Index3(x, y, z);
    return grid.containsBlock(other) ? space[grid.blockId(other)] : BlockMask{};
  };
  const BlockMask own = beside(0, 0, 0);
  const BlockMask west = beside(-1, 0, 0);
  const BlockMask east = beside(1, 0, 0);
  const BlockMask south = beside(0, -1, 0);
  const BlockMask north = beside(0, 1, 0);
  BlockMask mask{};
  for (int z = 0; z < kBlockSide; ++z) {
    mask[z] = ((own[z] << 1) & ~kFirstColumn) | ((west[z] >> 7) & kFirstColumn) |
              ((own[z] >> 1) & ~kLastColumn) | ((east[z] << 7) & kLastColumn) | (own[z] << 8) |
              (south[z] >> 56) | (own[z] >> 8) | (north[z] << 56) |
              (z > 0 ? own[z - 1] : beside(0, 0, -1).back()) |
              (z + 1 < kBlockSide ? own[z + 1] : beside(0, 0, 1).front());
  }
  return mask;
}

/// Counts how many of some voxels a map holds as free.
class FreeShare {
 public:
  void add(const BlockMask& voxels, const BlockState& state) {
    for (int z = 0; z < kBlockSide; ++z) {
      all_ += std::popcount(voxels[z]);
      free_ += std::popcount(voxels[z] & state.free[z]);
    }
  }
  [[nodiscard]] double of(double count) const {
    return all_ == 0 ? 0.0 : count / static_cast<double>(all_);
  }
  [[nodiscard]] double value() const { return of(static_cast<double>(free_)); }

 private:
  std::int64_t all_ = 0;
  std::int64_t free_ = 0;
};

double recallOf(const OccupancyMap& map, std::span<const BlockMask> observable) {
  FreeShare share;
  for (BlockId id = 0; id < std::ssize(observable); ++id) share.add(observable[id], map.block(id));
  return share.value();
}

bool missesObstacleAt(const OccupancyMap& map, const Index3& voxel) {
  constexpr int kAllowedOffset = 2;
  return map.grid().contains(voxel) && map.at(voxel) == Occupancy::kFree &&
         !hasObstacleNear(map, voxel, kAllowedOffset);
}

void scoreSurfaces(const OccupancyMap& map, const World& world,
                   std::span<const BlockMask> observable, const LevelTransform& alignment,
                   MapScore& score) {
  const Grid& grid = world.boxGrid();
  FreeShare share;
  double missed = 0.0;
  double missed_aligned = 0.0;
  forEachIndex(grid.allBlocks(), [&](const Index3& block) {
    const BlockId in_world = world.grid().blockId(block + Index3::Ones());
    if (world.blockIsEmpty(in_world)) return;
    BlockMask surface = facing(grid, observable, block);
    const BlockMask inside = grid.insideMask(block);
    for (int z = 0; z < kBlockSide; ++z) surface[z] &= world.block(in_world)[z] & inside[z];
    share.add(surface, map.block(grid.blockId(block)));
    forEachBit(surface, [&](int offset) {
      const Index3 voxel = voxelAtOffset(block, offset);
      if (missesObstacleAt(map, voxel)) ++missed;
      if (missesObstacleAt(map, grid.voxelAt(alignment(grid.centreOf(voxel))))) ++missed_aligned;
    });
  });
  score.false_free = share.value();
  score.false_free_offset = share.of(missed);
  score.false_free_aligned = share.of(missed_aligned);
}

}  // namespace

std::optional<MapScore> scoreBestMap(const World& world, std::span<const BlockMask> observable,
                                     std::span<const OccupancyMap* const> maps,
                                     const LevelTransform& alignment) {
  const OccupancyMap* best = nullptr;
  double best_recall = -1.0;
  for (const OccupancyMap* map : maps) {
    if (map->grid().size() != world.boxGrid().size()) {
      throw std::invalid_argument("a drone's map does not have the world's voxel size");
    }
    const double recall = recallOf(*map, observable);
    if (recall <= best_recall) continue;
    best = map;
    best_recall = recall;
  }
  if (best == nullptr) return std::nullopt;
  MapScore score = {best_recall};
  scoreSurfaces(*best, world, observable, alignment, score);
  return score;
}

}  // namespace racer
