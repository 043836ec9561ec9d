#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// Distance to the nearest voxel that is not known to be free: occupied, unknown or outside the
/// box. A flight that keeps its clearance in this field cannot meet a surprise.
/// A block is computed when it is first read after a change nearby.
class DistanceField {
 public:
  /// Squared distances, in voxels between centres, stop here.
  static constexpr int kMaxSquaredDistance = 81;
  using BlockDistances = std::array<std::uint8_t, kBlockVoxels>;

  /// The map must outlive the field. Past `cached_blocks` (8 MiB by default), the oldest block
  /// makes room and is computed again when needed.
  explicit DistanceField(const OccupancyMap& map, int cached_blocks = 16384);

  /// An optimist's field, in which only occupied voxels block. Read it inside the grid only.
  static DistanceField toKnownObstacles(const OccupancyMap& map);

  [[nodiscard]] const OccupancyMap& map() const { return *map_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }

  /// The largest clearance that is told apart from open space.
  static double reachAt(double voxel_size) {
    return (std::sqrt(kMaxSquaredDistance) - 0.5) * voxel_size;
  }
  [[nodiscard]] double reach() const { return clearances_.back(); }

  void invalidate(std::span<const BlockChange> changes);

  /// Counts the unknown voxels in `box` as free, in place of any earlier box. A camera cannot see
  /// the spot that its drone starts on.
  void presumeFree(const std::optional<Box>& box);
  [[nodiscard]] const std::optional<Box>& presumedSpace() const { return presumed_; }

  /// Differs whenever the block's distances may have changed. Never zero.
  [[nodiscard]] std::uint32_t revision(BlockId id) const { return entries_[id].stamp | kFresh; }

  /// Indexed by `offsetInBlock`, and all zero outside the grid. Valid until the next call of a
  /// method that is not const.
  const BlockDistances& squaredDistances(const Index3& block) {
    if (!grid_.containsBlock(block)) return cache_.front();
    const Entry entry = entries_[grid_.blockId(block)];
    return (entry.stamp & kFresh) != 0 ? cache_[entry.slot] : compute(block);
  }
  /// Zero outside the grid.
  int squaredDistance(const Index3& voxel) {
    return squaredDistances(blockOf(voxel))[offsetInBlock(voxel)];
  }

  /// Metres to the nearest blocked voxel's face: the interpolated distance less half a voxel.
  /// Beside the corner of a coarse voxel that is too much, so there it is exact.
  double clearance(const Vec3& position) {
    Vec3 gradient;
    return clearance(position, gradient);
  }
  [[gnu::always_inline]] double clearance(const Vec3& position, Vec3& gradient);

 private:
  static constexpr std::uint32_t kFresh = 1;

  struct Entry {
    /// An even count of invalidations, plus kFresh while the slot holds the block's distances.
    std::uint32_t stamp = 0;
    std::int32_t slot = 0;
  };

  /// The squared distances of 2 x 2 x 2 voxels, x fastest.
  using Corners = std::array<std::uint8_t, 8>;

  /// Lowers `clearance` to the distance of a blocked cube nearby, if one is nearer.
  double refined(const Vec3& position, double clearance, Vec3& gradient);
  Corners cornersFrom(const Index3& lowest);
  Corners cornersAcrossBlocks(const Index3& lowest);
  const BlockDistances& compute(const Index3& block);
  const BlockMask& freeVoxels(const Index3& block, BlockMask& scratch) const;
  std::int32_t takeSlot(BlockId id);
  void invalidateAround(const IndexBox& blocks);

  const OccupancyMap* map_;
  Grid grid_;
  std::array<double, kMaxSquaredDistance + 1> clearances_{};  // by squared distance
  std::vector<Entry> entries_;                                // by block id
  std::vector<BlockDistances> cache_;                         // slot 0 is all zero
  std::vector<BlockId> owners_;                               // by slot
  std::int32_t cached_blocks_;
  double refine_below_;
  std::int32_t last_slot_ = 0;
  std::uint32_t stamp_ = 0;
  std::optional<Box> presumed_;
  IndexBox presumed_voxels_;
  IndexBox presumed_blocks_;
  bool only_occupied_blocks_ = false;
};

inline DistanceField::Corners DistanceField::cornersFrom(const Index3& lowest) {
  if ((lowest.x() & 7) == 7 || (lowest.y() & 7) == 7 || (lowest.z() & 7) == 7) {
    return cornersAcrossBlocks(lowest);
  }
  const std::uint8_t* at = &squaredDistances(blockOf(lowest))[offsetInBlock(lowest)];
  return {at[0], at[1], at[8], at[9], at[64], at[65], at[72], at[73]};
}

inline double DistanceField::clearance(const Vec3& position, Vec3& gradient) {
  // The centre of voxel -1 is at zero here, so truncation rounds down.
  const Vec3 shifted = grid_.toVoxelUnits(position).array() + 0.5;
  const Index3& size = grid_.size();
  if (!(shifted.x() > 0 && shifted.x() < size.x() + 1 && shifted.y() > 0 &&
        shifted.y() < size.y() + 1 && shifted.z() > 0 && shifted.z() < size.z() + 1)) {
    gradient.setZero();
    return clearances_[0];
  }
  const Index3 highest = shifted.cast<int>();
  const Vec3 share = shifted - highest.cast<double>();
  const Corners corners = cornersFrom(highest - Index3::Ones());

  // Trilinear: four edges along x, then two faces, then the cube.
  const auto mix = [](double low, double high, double part) { return low + part * (high - low); };
  std::array<double, 4> edge;
  std::array<double, 4> slope;
  for (std::size_t i = 0; i < 4; ++i) {
    slope[i] = clearances_[corners[2 * i + 1]] - clearances_[corners[2 * i]];
    edge[i] = clearances_[corners[2 * i]] + share.x() * slope[i];
  }
  const double bottom = mix(edge[0], edge[1], share.y());
  const double top = mix(edge[2], edge[3], share.y());
  gradient =
      Vec3(mix(mix(slope[0], slope[1], share.y()), mix(slope[2], slope[3], share.y()), share.z()),
           mix(edge[1] - edge[0], edge[3] - edge[2], share.z()), top - bottom) /
      grid_.voxelSize();
  const double clearance = mix(bottom, top, share.z());
  return clearance < refine_below_ ? refined(position, clearance, gradient) : clearance;
}

}  // namespace racer
