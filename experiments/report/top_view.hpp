#pragma once

#include <array>
#include <vector>

namespace racer {

/// A finished run from above, measured from the box's lowest corner.
struct TopView {
  /// x, y, width and height, in voxels.
  using Patch = std::array<int, 4>;
  /// x and y, in centimetres.
  using Place = std::array<int, 2>;

  double voxel_size = 0.0;
  /// In voxels.
  std::array<int, 2> size{};
  /// What is mostly unseen, then obstacles over some, a third and two thirds of the height.
  std::array<std::vector<Patch>, 4> layers;
  /// One for each drone.
  std::vector<std::vector<Place>> paths;
};

}  // namespace racer
