#include "planning/frontiers/frontier_voxels.hpp"

namespace racer {
namespace {

constexpr std::uint64_t kFirstColumn = 0x0101010101010101ULL;
constexpr std::uint64_t kLastColumn = kFirstColumn << 7;

const BlockMask& freeVoxels(const OccupancyMap& map, const Index3& block) {
  static constexpr BlockMask kNone{};
  return map.grid().containsBlock(block) ? map.block(map.grid().blockId(block)).free : kNone;
}

}  // namespace

BlockMask unknownVoxels(const OccupancyMap& map, const Index3& block) {
  const BlockState& state = map.block(map.grid().blockId(block));
  BlockMask unknown = map.grid().insideMask(block);
  for (int z = 0; z < kBlockSide; ++z) unknown[z] &= ~(state.free[z] | state.occupied[z]);
  return unknown;
}

BlockMask frontierVoxels(const OccupancyMap& map, const Index3& block) {
  BlockMask frontier = unknownVoxels(map, block);
  if (!anyBit(frontier)) return frontier;
  const BlockMask& here = freeVoxels(map, block);
  const BlockMask& west = freeVoxels(map, block - Index3::UnitX());
  const BlockMask& east = freeVoxels(map, block + Index3::UnitX());
  const BlockMask& south = freeVoxels(map, block - Index3::UnitY());
  const BlockMask& north = freeVoxels(map, block + Index3::UnitY());
  const std::uint64_t floor = freeVoxels(map, block - Index3::UnitZ()).back();
  const std::uint64_t ceiling = freeVoxels(map, block + Index3::UnitZ()).front();
  for (int z = 0; z < kBlockSide; ++z) {
    const std::uint64_t along_x = ((here[z] & ~kLastColumn) << 1) | ((west[z] & kLastColumn) >> 7) |
                                  ((here[z] & ~kFirstColumn) >> 1) |
                                  ((east[z] & kFirstColumn) << 7);
    const std::uint64_t along_y =
        (here[z] << 8) | (south[z] >> 56) | (here[z] >> 8) | (north[z] << 56);
    const std::uint64_t along_z =
        (z > 0 ? here[z - 1] : floor) | (z + 1 < kBlockSide ? here[z + 1] : ceiling);
    frontier[z] &= along_x | along_y | along_z;
  }
  return frontier;
}

}  // namespace racer
