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
    const IndexBox tiles = tilesTouching(region);
    forEachIndex({tiles.min(), Index3(tiles.min().x(), tiles.max().y(), tiles.max().z())},
                 [&](const Index3& tile) {
                   visit(firstOf(tile), firstOf({tiles.max().x() + 1, tile.y(), tile.z()}));
                 });
  }

  [[nodiscard]] IndexBox tilesTouching(const Box& region) const;
  /// A tile's boxes end where those of the next along x begin, even at the end of a row.
  [[nodiscard]] int firstOf(const Index3& tile) const {
    return tile_starts_[(tile.z() * tiles_.y() + tile.y()) * tiles_.x() + tile.x()];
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
