#include "experiments/replay/map_history.hpp"

#include <utility>

namespace racer {

BlockMask coarsened(BlockMask mask, int side) {
  // The bits of a word whose x and y are both multiples of 2, of 4 and of 8.
  constexpr std::array<std::uint64_t, 3> kCorners = {0x0055005500550055, 0x0000001100000011, 1};
  for (int level = 0, half = 1; half < side; ++level, half *= 2) {
    for (int z = 0; z < kBlockSide; z += 2 * half) {
      std::uint64_t word = mask[z] | std::exchange(mask[z + half], 0);
      word |= word >> half;
      word |= word >> (kBlockSide * half);
      mask[z] = word & kCorners[level];
    }
  }
  return mask;
}

void MapHistory::set(BlockId id, const BlockMask& voxels) {
  BlockMask flipped = coarsened(voxels, side_);
  if (!anyBit(flipped) && !cubes_.contains(id)) return;
  const BlockMask before = std::exchange(cubes_[id], flipped);
  for (int z = 0; z < kBlockSide; ++z) flipped[z] ^= before[z];

  const std::int64_t across = kBlockSide / side_;
  forEachBit(flipped, [&](int offset) {
    const int x = offset % kBlockSide / side_;
    const int y = offset / kBlockSide % kBlockSide / side_;
    const int z = offset / (kBlockSide * kBlockSide) / side_;
    const std::int64_t cube = ((id * across + z) * across + y) * across + x;
    steps_ += ',';
    steps_ += std::to_string(cube - std::exchange(last_flipped_, cube));
    ++flips_;
  });
}

void MapHistory::endFrame(int frame) {
  if (flips_ == 0) return;
  if (!numbers_.empty()) numbers_ += ',';
  numbers_ += std::to_string(frame) + ',' + std::to_string(flips_) + steps_;
  steps_.clear();
  flips_ = 0;
  last_flipped_ = 0;
}

}  // namespace racer
