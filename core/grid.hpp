#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/geometry.hpp"

namespace racer {

/// Voxels are stored in cubic blocks of this side.
inline constexpr int kBlockSide = 8;
inline constexpr int kBlockVoxels = kBlockSide * kBlockSide * kBlockSide;

using BlockId = std::int32_t;

/// One bit for each voxel of a block: word z, bit 8y + x.
using BlockMask = std::array<std::uint64_t, kBlockSide>;

inline Index3 blockOf(const Index3& voxel) {
  return {voxel.x() >> 3, voxel.y() >> 3, voxel.z() >> 3};
}

/// The voxel's place in its block: 64z + 8y + x.
inline int offsetInBlock(const Index3& voxel) {
  return ((voxel.z() & 7) << 6) | ((voxel.y() & 7) << 3) | (voxel.x() & 7);
}

inline Index3 voxelAtOffset(const Index3& block, int offset) {
  return kBlockSide * block + Index3(offset & 7, (offset >> 3) & 7, offset >> 6);
}

inline bool testBit(const BlockMask& mask, int offset) {
  return ((mask[offset >> 6] >> (offset & 63)) & 1U) != 0;
}

inline void setBit(BlockMask& mask, int offset) {
  mask[offset >> 6] |= std::uint64_t{1} << (offset & 63);
}

inline int countBits(const BlockMask& mask) {
  int count = 0;
  for (const std::uint64_t word : mask) count += std::popcount(word);
  return count;
}

inline bool anyBit(const BlockMask& mask) {
  std::uint64_t all = 0;
  for (const std::uint64_t word : mask) all |= word;
  return all != 0;
}

/// Calls `visit(offset)` for every set bit, in rising order.
template <class Visitor>
void forEachBit(const BlockMask& mask, Visitor&& visit) {
  for (int z = 0; z < kBlockSide; ++z) {
    for (std::uint64_t word = mask[z]; word != 0; word &= word - 1) {
      visit(64 * z + std::countr_zero(word));
    }
  }
}

/// The voxels of `block` that lie in `voxels`.
BlockMask maskOfBox(const Index3& block, const IndexBox& voxels);

/// Indexes the voxels and blocks of a box. Voxel (0, 0, 0) starts at the box's lowest corner.
class Grid {
 public:
  /// Each side of the box is rounded to a whole number of voxels, at least one.
  Grid(const Box& box, double voxel_size);

  [[nodiscard]] const Vec3& origin() const { return origin_; }
  [[nodiscard]] double voxelSize() const { return voxel_size_; }
  [[nodiscard]] const Index3& size() const { return size_; }
  [[nodiscard]] const Index3& sizeInBlocks() const { return blocks_; }
  [[nodiscard]] int blockCount() const { return blocks_.prod(); }
  [[nodiscard]] Box bounds() const {
    return {origin_, origin_ + voxel_size_ * size_.cast<double>()};
  }
  [[nodiscard]] IndexBox allVoxels() const { return {Index3::Zero(), size_ - Index3::Ones()}; }
  [[nodiscard]] IndexBox allBlocks() const { return {Index3::Zero(), blocks_ - Index3::Ones()}; }

  /// The position in voxel units: voxel i spans [i, i + 1).
  [[nodiscard]] Vec3 toVoxelUnits(const Vec3& position) const {
    return (position - origin_) * voxels_per_metre_;
  }
  [[nodiscard]] Index3 voxelAt(const Vec3& position) const {
    const Vec3 scaled = toVoxelUnits(position);
    return {floorToInt(scaled.x()), floorToInt(scaled.y()), floorToInt(scaled.z())};
  }
  [[nodiscard]] Vec3 centreOf(const Index3& voxel) const {
    return origin_ + voxel_size_ * (voxel.cast<double>() + Vec3::Constant(0.5));
  }
  /// The grid's voxels that touch `box`; empty if there are none.
  [[nodiscard]] IndexBox voxelsIn(const Box& box) const {
    return IndexBox(voxelAt(box.min()), voxelAt(box.max())).intersection(allVoxels());
  }

  [[nodiscard]] bool contains(const Index3& voxel) const { return within(voxel, size_); }
  [[nodiscard]] bool containsBlock(const Index3& block) const { return within(block, blocks_); }

  [[nodiscard]] BlockId blockId(const Index3& block) const {
    return (block.y() * blocks_.x() + block.x()) * blocks_.z() + block.z();
  }
  [[nodiscard]] Index3 blockAt(BlockId id) const {
    const int column = id / blocks_.z();
    return {column % blocks_.x(), column / blocks_.x(), id % blocks_.z()};
  }
  /// Blocks on the upper faces stick out of the grid; this is the part inside.
  [[nodiscard]] BlockMask insideMask(const Index3& block) const {
    constexpr std::uint64_t kAll = ~std::uint64_t{0};
    if (contains(kBlockSide * block + Index3::Constant(kBlockSide - 1)))
      return {kAll, kAll, kAll, kAll, kAll, kAll, kAll, kAll};
    return maskOfBox(block, allVoxels());
  }

 private:
  static int floorToInt(double value) {
    const int truncated = static_cast<int>(value);
    return truncated - static_cast<int>(value < truncated);
  }
  static bool within(const Index3& index, const Index3& size) {
    return static_cast<unsigned>(index.x()) < static_cast<unsigned>(size.x()) &&
           static_cast<unsigned>(index.y()) < static_cast<unsigned>(size.y()) &&
           static_cast<unsigned>(index.z()) < static_cast<unsigned>(size.z());
  }

  Vec3 origin_;
  double voxel_size_;
  double voxels_per_metre_;
  Index3 size_;
  Index3 blocks_;
};

}  // namespace racer
