#pragma once

#include "core/voxel_set.hpp"
#include "experiments/outputs/floor_plan.hpp"

namespace racer {

/// Some levels of the open space, seen along an axis. Each layer is a set of lines of sight,
/// merged into rectangles whose sides are counted from the grid's corner.
struct Section {
  /// Most of the line's open space is unknown to the team.
  std::vector<Rectangle> unseen;
  /// The line goes on through open space under the lowest level, as over a stairwell.
  std::vector<Rectangle> floorless;
  /// The line has less open space than most, much less, and none.
  std::array<std::vector<Rectangle>, 3> closed;
};

/// `axes` point right and up in the picture. It shows the levels from `low` to just under `high`.
Section sectionOf(const VoxelSet& open, const OccupancyMap& team_map, const Grid& grid,
                  const std::array<int, 2>& axes, int low, int high);

}  // namespace racer
