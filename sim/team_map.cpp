#include "sim/team_map.hpp"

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

}  // namespace racer
