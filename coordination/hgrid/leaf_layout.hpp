#pragma once

#include <array>
#include <vector>

#include "planning/lattice.hpp"

namespace racer {

/// The hgrid's finest level: near-equal boxes of whole octants. Every drone derives the same one.
class LeafLayout {
 public:
  LeafLayout(const Grid& grid, const Vec3& leaf_size);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Index3& size() const { return size_; }
  [[nodiscard]] int count() const { return size_.prod(); }
  [[nodiscard]] IndexBox all() const { return {Index3::Zero(), size_ - Index3::Ones()}; }

  /// The paper's index γ.
  [[nodiscard]] int idOf(const Index3& leaf) const {
    return (leaf.x() * size_.y() + leaf.y()) * size_.z() + leaf.z();
  }
  [[nodiscard]] Index3 leafAt(int id) const {
    return {id / (size_.y() * size_.z()), id / size_.z() % size_.y(), id % size_.z()};
  }

  /// Octants and positions outside the grid give the nearest leaf.
  [[nodiscard]] Index3 leafOfOctant(const Index3& octant) const;
  [[nodiscard]] Index3 leafOf(const Vec3& position) const {
    return leafOfOctant(octantOf(grid_.voxelAt(position)));
  }
  [[nodiscard]] IndexBox octantsOf(const IndexBox& leaves) const;
  [[nodiscard]] IndexBox voxelsOf(const IndexBox& leaves) const;
  [[nodiscard]] Box boundsOf(const IndexBox& leaves) const;

 private:
  Grid grid_;
  Index3 size_;
  std::array<std::vector<int>, 3> first_octant_;
  std::array<std::vector<int>, 3> leaf_of_octant_;
};

}  // namespace racer
