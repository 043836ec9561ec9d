#pragma once

#include <array>
#include <cstdint>

#include "core/grid.hpp"
#include "mapping/grid/map_params.hpp"

namespace racer {

/// The sensor model in whole steps of log-odds. Zero is the threshold for occupied.
struct SensorModel {
  explicit SensorModel(const MapParams& params);

  std::int8_t hit;
  std::int8_t miss;
  std::int8_t lowest;
  std::int8_t highest;
};

/// What one camera has seen of a block. Voxels start on the threshold, so that the first
/// observation decides them.
class LogOddsBlock {
 public:
  /// A voxel in both masks gets the hit alone.
  void update(const BlockMask& hits, const BlockMask& misses, const SensorModel& model);
  /// Forgets what was seen of `voxels`.
  void reset(const BlockMask& voxels);

  [[nodiscard]] const BlockMask& occupied() const { return occupied_; }
  /// The voxels that a further miss would not change.
  [[nodiscard]] const BlockMask& surelyFree() const { return surely_free_; }

 private:
  std::array<std::int8_t, kBlockVoxels> levels_{};
  BlockMask occupied_{};
  BlockMask surely_free_{};
};

}  // namespace racer
