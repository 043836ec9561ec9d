#pragma once

#include <cstdint>
#include <vector>

#include "core/grid.hpp"

namespace racer {

/// Planning works on a lattice of octants: cubes of 4 x 4 x 4 voxels, eight to a block.
inline constexpr int kOctantSide = 4;
inline constexpr int kOctantsPerBlock = 8;

inline Index3 octantOf(const Index3& voxel) {
  return {voxel.x() >> 2, voxel.y() >> 2, voxel.z() >> 2};
}

inline Index3 blockOfOctant(const Index3& octant) {
  return {octant.x() >> 1, octant.y() >> 1, octant.z() >> 1};
}

/// The octant's place in its block: 4z + 2y + x.
inline int cornerOf(const Index3& octant) {
  return ((octant.z() & 1) << 2) | ((octant.y() & 1) << 1) | (octant.x() & 1);
}

inline Index3 octantAt(const Index3& block, int corner) {
  return 2 * block + Index3(corner & 1, (corner >> 1) & 1, corner >> 2);
}

inline IndexBox allOctants(const Grid& grid) {
  return {Index3::Zero(), octantOf(grid.allVoxels().max())};
}

inline Vec3 octantCentre(const Grid& grid, const Index3& octant) {
  return grid.origin() +
         kOctantSide * grid.voxelSize() * (octant.cast<double>() + Vec3::Constant(0.5));
}

/// One octant's 64 bits of a mask, in the order that `voxelOfOctantBit` decodes.
inline std::uint64_t octantBits(const BlockMask& mask, int corner) {
  const int shift = 4 * (corner & 1) + 16 * (corner & 2);
  const auto slice = [&](int z) { return (mask[(corner & 4) + z] >> shift) & 0x0F0F0F0FULL; };
  return slice(0) | (slice(1) << 4) | (slice(2) << 32) | (slice(3) << 36);
}

inline Index3 voxelOfOctantBit(const Index3& octant, int bit) {
  return kOctantSide * octant + Index3(bit & 3, (bit >> 3) & 3, ((bit >> 2) & 1) + 2 * (bit >> 5));
}

inline float distanceBetween(const Index3& a, const Index3& b) {
  return std::sqrt(static_cast<float>((a - b).squaredNorm()));
}

inline IndexBox grown(const IndexBox& box, int margin) {
  return {box.min() - Index3::Constant(margin), box.max() + Index3::Constant(margin)};
}

}  // namespace racer
