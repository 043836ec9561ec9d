#include "mapping/submaps/submap.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Voxel v of `to` gains voxel v + step of `from`. No step is longer than seven voxels.
void addShifted(const BlockState& from, const Index3& step, BlockState& to) {
  constexpr std::uint64_t kEachRow = 0x0101010101010101ULL;
  const int back_x = std::max(0, step.x());
  const int forth_x = std::max(0, -step.x());
  const int back_y = kBlockSide * std::max(0, step.y());
  const int forth_y = kBlockSide * std::max(0, -step.y());
  const std::uint64_t columns = kEachRow * (((0xFFU >> back_x) << forth_x) & 0xFFU);
  const auto shifted = [&](std::uint64_t slice) {
    return ((((slice >> back_x) << forth_x) & columns) >> back_y) << forth_y;
  };
  for (int z = std::max(0, -step.z()); z < std::min(kBlockSide, kBlockSide - step.z()); ++z) {
    to.free[z] |= shifted(from.free[z + step.z()]);
    to.occupied[z] |= shifted(from.occupied[z + step.z()]);
  }
}

}  // namespace

bool Submap::set(const Index3& block, const BlockState& state, int version) {
  if (!bounds_.contains(block)) widenTo(block);
  int& slot = slots_[indexOf(block)];
  if (slot == kNoSlot) {
    slot = static_cast<int>(blocks_.size());
    blocks_.emplace_back().version = version;
  }
  if (blocks_[slot].version > version) return false;
  blocks_[slot] = {state, block, version};
  return true;
}

void Submap::widenTo(const Index3& block) {
  const Index3 spare(2, 2, 1);
  bounds_.extend(IndexBox(block - spare, block + spare));
  const Index3 size = bounds_.sizes() + Index3::Ones();
  strides_ = {size.z(), size.z() * size.x(), 1};
  slots_.assign(size.prod(), kNoSlot);
  for (int slot = 0; slot < std::ssize(blocks_); ++slot)
    slots_[indexOf(blocks_[slot].place)] = slot;
}

BlockState Submap::cubeFrom(const Index3& lowest) const {
  BlockState cube;
  forEachIndex({blockOf(lowest), blockOf(lowest + Index3::Constant(kBlockSide - 1))},
               [&](const Index3& block) {
                 if (const BlockState* state = find(block))
                   addShifted(*state, lowest - kBlockSide * block, cube);
               });
  return cube;
}

}  // namespace racer
