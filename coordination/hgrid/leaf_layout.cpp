#include "coordination/hgrid/leaf_layout.hpp"

#include <algorithm>

namespace racer {

LeafLayout::LeafLayout(const Grid& grid, const Vec3& leaf_size) : grid_(grid) {
  const Index3 octants = allOctants(grid).max() + Index3::Ones();
  for (int axis = 0; axis < 3; ++axis) {
    const auto wanted = static_cast<int>(std::round(grid.bounds().sizes()[axis] / leaf_size[axis]));
    size_[axis] = std::clamp(wanted, 1, octants[axis]);
    first_octant_[axis].push_back(0);
    for (int leaf = 0; leaf < size_[axis]; ++leaf) {
      first_octant_[axis].push_back((leaf + 1) * octants[axis] / size_[axis]);
      leaf_of_octant_[axis].resize(first_octant_[axis].back(), leaf);
    }
  }
}

Index3 LeafLayout::leafOfOctant(const Index3& octant) const {
  const auto along = [&](int axis) {
    const std::vector<int>& leaves = leaf_of_octant_[axis];
    return leaves[std::clamp(octant[axis], 0, static_cast<int>(leaves.size()) - 1)];
  };
  return {along(0), along(1), along(2)};
}

IndexBox LeafLayout::octantsOf(const IndexBox& leaves) const {
  IndexBox octants;
  for (int axis = 0; axis < 3; ++axis) {
    octants.min()[axis] = first_octant_[axis][leaves.min()[axis]];
    octants.max()[axis] = first_octant_[axis][leaves.max()[axis] + 1] - 1;
  }
  return octants;
}

IndexBox LeafLayout::voxelsOf(const IndexBox& leaves) const {
  const IndexBox octants = octantsOf(leaves);
  const Index3 last = kOctantSide * octants.max() + Index3::Constant(kOctantSide - 1);
  return {Index3(kOctantSide * octants.min()), last.cwiseMin(grid_.allVoxels().max())};
}

Box LeafLayout::boundsOf(const IndexBox& leaves) const {
  const IndexBox voxels = voxelsOf(leaves);
  const Vec3 half = Vec3::Constant(0.5 * grid_.voxelSize());
  return {grid_.centreOf(voxels.min()) - half, grid_.centreOf(voxels.max()) + half};
}

}  // namespace racer
