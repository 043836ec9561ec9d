#pragma once

#include <array>
#include <vector>

#include "scenes/world/world.hpp"

namespace racer {

/// A world's occupied voxels, merged into boxes and sorted into cubic tiles. Immutable.
class ObstacleBoxes {
 public:
  static constexpr int kTileSide = 32;
  /// This many values follow the last box, so that a vector load may start at any box.
  static constexpr int kPadding = 16;

  explicit ObstacleBoxes(const World& world);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] int size() const { return tile_starts_.back(); }
  /// The lower and upper faces of every box, in the voxel units of `grid()`.
  [[nodiscard]] const float* lows(int axis) const { return lows_[axis].data(); }
  [[nodiscard]] const float* highs(int axis) const { return highs_[axis].data(); }

  /// Calls `visit(first, end)` for runs of boxes that include all those touching `region`.
  template <class Visitor>
  void forEachRun(const Box& region, Visitor&& visit) const {
    const IndexBox voxels = grid_.voxelsIn(region);
    if (voxels.isEmpty()) return;
    const Index3 low = voxels.min() / kTileSide;
    const Index3 high = voxels.max() / kTileSide;
    for (int z = low.z(); z <= high.z(); ++z) {
      for (int y = low.y(); y <= high.y(); ++y) {
        const int row = (z * tiles_.y() + y) * tiles_.x();
        visit(tile_starts_[row + low.x()], tile_starts_[row + high.x() + 1]);
      }
    }
  }

 private:
  void add(const IndexBox& voxels);

  Grid grid_;
  Index3 tiles_;
  std::vector<int> tile_starts_ = {0};
  std::array<std::vector<float>, 3> lows_;
  std::array<std::vector<float>, 3> highs_;
};

}  // namespace racer
