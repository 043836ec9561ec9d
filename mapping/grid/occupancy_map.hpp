#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/grid.hpp"
#include "mapping/grid/log_odds.hpp"
#include "mapping/grid/map_params.hpp"

namespace racer {

enum class Occupancy : std::uint8_t { kUnknown, kFree, kOccupied };

/// A voxel in neither mask is unknown. No bit is set outside the grid.
struct BlockState {
  BlockMask free{};
  BlockMask occupied{};

  bool operator==(const BlockState&) const = default;
};

/// A block in which some voxel changed state: one of the paper's updated boxes B_m.
struct BlockChange {
  Index3 block;
  BlockId id = 0;
  bool occupied_changed = false;
  bool free_changed = true;
};

/// What a drone tells its team about some voxels of a block.
/// A voxel's era counts the times that a camera has cleared an obstacle from it. A later era beats
/// an earlier one, and within an era occupied beats free, so reports may arrive in any order.
struct BlockReport {
  BlockId id = 0;
  std::uint8_t era = 0;
  BlockState state;

  bool operator==(const BlockReport&) const = default;
};

/// One drone's belief about every voxel of the box.
class OccupancyMap {
 public:
  OccupancyMap(const Box& box, const MapParams& params);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  /// Valid until the map next changes.
  [[nodiscard]] const BlockState& block(BlockId id) const { return blocks_[slots_[id]].state; }

  /// The voxel must be in the grid.
  [[nodiscard]] Occupancy at(const Index3& voxel) const {
    const BlockState& state = block(grid_.blockId(blockOf(voxel)));
    const int offset = offsetInBlock(voxel);
    if (testBit(state.free, offset)) return Occupancy::kFree;
    return testBit(state.occupied, offset) ? Occupancy::kOccupied : Occupancy::kUnknown;
  }

  /// Adds one frame of the drone's own camera. A hit wins. No bit may be set outside the grid.
  void observe(BlockId id, const BlockMask& hits, const BlockMask& misses,
               const SensorModel& model);
  /// Starts loading blocks that are about to be observed.
  void prefetch(std::span<const Index3> blocks) const;
  /// The voxels that a further miss would not change.
  [[nodiscard]] const BlockMask& surelyFree(BlockId id) const {
    return sightings_[details_[slots_[id]].sighting].log_odds.surelyFree();
  }

  /// Takes a teammate's word for the voxels in `reported`, but keeps every obstacle that the
  /// drone's own camera has seen.
  void merge(BlockId id, const BlockState& reported);
  /// The same, for those voxels of the report that beat what the map holds.
  void merge(const BlockReport& report);
  /// Faster than one at a time.
  void mergeAll(std::span<const BlockReport> reports);

  /// For a map that is made from others. Known voxels may become unknown, and those that become
  /// known count as discoveries if they are among `own`.
  void overwrite(BlockId id, const BlockState& state, const BlockMask& own);
  /// Forgets all, and keeps the memory. That counts as no change.
  void clear();

  /// How many voxels the drone's own camera has shown before any teammate told of them.
  [[nodiscard]] std::int64_t discoveries() const { return discoveries_; }

  /// The blocks that changed since the last call, each once.
  std::vector<BlockChange> takeChanges();
  /// The voxels that the drone's own camera changed since the last call, by rising block id.
  std::vector<BlockReport> takeNews();

 private:
  using Eras = std::array<std::uint8_t, kBlockVoxels>;

  /// Two cache lines, never three.
  struct alignas(64) StoredBlock {
    BlockState state;
  };

  /// Exists only for blocks that the drone's own camera touched.
  struct alignas(64) Sighting {
    LogOddsBlock log_odds;
    BlockMask news{};
    /// Obstacles that a teammate has called free. The next hit makes them news again.
    BlockMask disputed{};
  };

  /// Where the rest of a block's data is. Zero means that there is none.
  struct Details {
    std::int32_t sighting = 0;
    std::int32_t eras = 0;
    std::int32_t change = 0;  // one more than its index in changes_
  };

  std::int32_t ownSlot(BlockId id);
  Eras& ownEras(std::int32_t slot);
  void setState(BlockId id, const BlockState& state);
  void appendNews(BlockId id, std::vector<BlockReport>& reports);

  Grid grid_;
  std::vector<std::int32_t> slots_;  // slot 0 is the shared, wholly unknown block
  std::vector<StoredBlock> blocks_;
  std::vector<Details> details_;  // by slot
  std::vector<Sighting> sightings_;
  std::vector<Eras> eras_;
  std::vector<BlockChange> changes_;
  std::vector<BlockId> blocks_with_news_;
  std::int64_t discoveries_ = 0;
};

}  // namespace racer
