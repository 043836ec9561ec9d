#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "mapping/occupancy_map.hpp"

namespace racer {

/// Distance to the nearest voxel that is not known to be free: occupied, unknown or outside the
/// box. A flight that keeps its clearance in this field cannot meet a surprise.
/// A block is computed when it is first read after a change nearby.
class DistanceField {
 public:
  /// Squared distances, in voxels between centres, stop here.
  static constexpr int kMaxSquaredDistance = 81;
  using BlockDistances = std::array<std::uint8_t, kBlockVoxels>;

  explicit DistanceField(const OccupancyMap& map);

  [[nodiscard]] const Grid& grid() const;

  void invalidate(std::span<const BlockChange> changes);

  /// Counts the unknown voxels in `box` as free, in place of any earlier box. A camera cannot see
  /// the spot that its drone starts on.
  void presumeFree(const std::optional<Box>& box);

  /// Indexed by `offsetInBlock`. Valid until the next call of any other method.
  const BlockDistances& squaredDistances(const Index3& block);
  /// Zero outside the grid.
  int squaredDistance(const Index3& voxel);

  /// Metres to the nearest blocked voxel's face: the interpolated distance less half a voxel.
  double clearance(const Vec3& position);
  double clearance(const Vec3& position, Vec3& gradient);
};

}  // namespace racer
