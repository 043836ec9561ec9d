#include "core/grid.hpp"

#include <algorithm>

namespace racer {

BlockMask maskOfBox(const Index3& block, const IndexBox& voxels) {
  const Index3 low = (voxels.min() - kBlockSide * block).cwiseMax(0);
  const Index3 high = (voxels.max() - kBlockSide * block).cwiseMin(kBlockSide - 1);
  BlockMask mask{};
  if ((low.array() > high.array()).any()) return mask;
  const std::uint64_t row = (0xFFU >> (7 - high.x())) & (0xFFU << low.x());
  const std::uint64_t rows = (~0ULL >> (8 * (7 - high.y()))) & (~0ULL << (8 * low.y()));
  std::fill(mask.begin() + low.z(), mask.begin() + high.z() + 1,
            (row * 0x0101010101010101ULL) & rows);
  return mask;
}

Grid::Grid(const Box& box, double voxel_size)
    : origin_(box.min()),
      voxel_size_(voxel_size),
      voxels_per_metre_(1.0 / voxel_size),
      size_((box.sizes() / voxel_size).array().round().cast<int>().max(1)),
      blocks_((size_.array() + (kBlockSide - 1)) / kBlockSide) {}

}  // namespace racer
