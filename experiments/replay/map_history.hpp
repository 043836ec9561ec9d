#pragma once

#include <string>
#include <unordered_map>

#include "core/grid.hpp"

namespace racer {

/// Merges voxels into cubes of `side`, which is 1, 2, 4 or 8. A cube that holds any set bit is
/// marked at its lowest voxel.
BlockMask coarsened(BlockMask mask, int side);

/// How a set of voxels changed over time, in cubes of `side` voxels.
class MapHistory {
 public:
  explicit MapHistory(int side) : side_(side) {}

  [[nodiscard]] int side() const { return side_; }

  /// Give a frame's blocks by rising id, then end the frame.
  void set(BlockId id, const BlockMask& voxels);
  void endFrame(int frame);

  /// An array that holds, for each frame with changes: the frame, a count, and that many cubes
  /// which flipped, each as the step from the one before. Cubes count block by block, x fastest.
  [[nodiscard]] std::string json() const { return '[' + numbers_ + ']'; }

 private:
  int side_;
  std::unordered_map<BlockId, BlockMask> cubes_;
  std::string numbers_;

  std::string steps_;
  int flips_ = 0;
  std::int64_t last_flipped_ = 0;
};

}  // namespace racer
