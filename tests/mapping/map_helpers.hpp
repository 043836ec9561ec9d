#pragma once

#include <vector>

#include "core/random.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

inline BlockMask randomMask(Random& random, int draws) {
  BlockMask mask{};
  for (int i = 0; i < draws; ++i) setBit(mask, random.below(kBlockVoxels));
  return mask;
}

inline std::vector<BlockState> statesOf(const OccupancyMap& map) {
  std::vector<BlockState> states(map.grid().blockCount());
  for (BlockId id = 0; id < std::ssize(states); ++id) states[id] = map.block(id);
  return states;
}

}  // namespace racer
