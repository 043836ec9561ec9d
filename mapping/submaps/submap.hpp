#pragma once

#include <vector>

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// What one drone saw in a short flight: a few blocks of a grid.
class Submap {
 public:
  /// Unless it holds a later version. Returns whether it did.
  bool set(const Index3& block, const BlockState& state, int version);

  /// Null for a block that it does not hold.
  [[nodiscard]] const BlockState* find(const Index3& block) const {
    const int slot = bounds_.contains(block) ? slots_[indexOf(block)] : kNoSlot;
    return slot == kNoSlot ? nullptr : &blocks_[slot].state;
  }
  /// The cube of one block's size that begins at any voxel.
  [[nodiscard]] BlockState cubeFrom(const Index3& lowest) const;

  template <class Visitor>
  void forEachBlock(Visitor&& visit) const {
    for (const Block& block : blocks_) visit(block.place);
  }

 private:
  static constexpr int kNoSlot = -1;

  struct Block {
    BlockState state;
    Index3 place;
    int version;
  };

  [[nodiscard]] int indexOf(const Index3& block) const {
    return (block - bounds_.min()).dot(strides_);
  }
  void widenTo(const Index3& block);

  std::vector<Block> blocks_;
  IndexBox bounds_;
  Index3 strides_ = Index3::Zero();
  std::vector<int> slots_;
};

}  // namespace racer
