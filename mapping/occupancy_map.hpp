#pragma once

#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "core/parameters.hpp"

namespace racer {

struct MapParams {
  double voxel_size = 0.1;

  void declare(ParameterList& list) {
    list.add("voxel_size", voxel_size, "m", {0.05, 0.2}, "Side of a voxel, in map and world");
  }
};

enum class Occupancy : std::uint8_t { kUnknown, kFree, kOccupied };

/// A voxel in neither mask is unknown. No bit is set outside the grid.
struct BlockState {
  BlockMask free{};
  BlockMask occupied{};
};

/// A block in which some voxel changed state: one of the paper's updated boxes B_m.
struct BlockChange {
  Index3 block;
  BlockId id = 0;
  bool occupied_changed = false;
};

/// One drone's belief about every voxel of the box.
class OccupancyMap {
 public:
  OccupancyMap(const Box& box, const MapParams& params);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const BlockState& block(BlockId id) const { return blocks_[slots_[id]]; }

  /// The voxel must be in the grid.
  [[nodiscard]] Occupancy at(const Index3& voxel) const {
    const BlockState& state = block(grid_.blockId(blockOf(voxel)));
    const int offset = offsetInBlock(voxel);
    if (testBit(state.free, offset)) return Occupancy::kFree;
    return testBit(state.occupied, offset) ? Occupancy::kOccupied : Occupancy::kUnknown;
  }

  /// Takes a teammate's word for the voxels in `reported`.
  void merge(BlockId id, const BlockState& reported);

  /// The blocks that changed since the last call, each once.
  std::vector<BlockChange> takeChanges();

 private:
  Grid grid_;
  std::vector<std::int32_t> slots_;  // slot 0 is the shared, wholly unknown block
  std::vector<BlockState> blocks_;
};

}  // namespace racer
