#include "sim/team_map.hpp"

#include <algorithm>

namespace racer {

void mergeMaps(std::span<const OccupancyMap* const> maps, OccupancyMap& team) {
  for (BlockId id = 0; id < team.grid().blockCount(); ++id) {
    BlockState merged;
    for (const OccupancyMap* map : maps) {
      const BlockState& block = map->block(id);
      for (int z = 0; z < kBlockSide; ++z) {
        merged.occupied[z] |= block.occupied[z];
        merged.free[z] = (merged.free[z] | block.free[z]) & ~merged.occupied[z];
      }
    }
    if (anyBit(merged.free) || anyBit(merged.occupied)) team.merge(id, merged);
  }
}

const OccupancyMap& fullestOf(std::span<const OccupancyMap* const> maps) {
  return *std::ranges::max(maps, {}, [](const OccupancyMap* map) {
    std::int64_t known = 0;
    for (BlockId id = 0; id < map->grid().blockCount(); ++id)
      known += countBits(map->block(id).free) + countBits(map->block(id).occupied);
    return known;
  });
}

}  // namespace racer
