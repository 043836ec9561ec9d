#pragma once

#include <array>
#include <functional>
#include <vector>

#include "mapping/grid/occupancy_map.hpp"
#include "scenes/world/world.hpp"

namespace racer {

/// In voxels of the box's grid.
struct Rectangle {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

/// Covers the chosen places of a picture, which are numbered row by row.
std::vector<Rectangle> rectanglesWhere(int width, int height,
                                       const std::function<bool(int)>& chosen);

/// The box from above. Each layer is a set of columns of voxels, merged into rectangles.
struct FloorPlan {
  /// Most of the column's free space is unknown to the team.
  std::vector<Rectangle> unseen;
  /// Obstacles fill some of the column's height, over a third, and over two thirds.
  std::array<std::vector<Rectangle>, 3> obstacles;
};

FloorPlan floorPlan(const World& world, const OccupancyMap& team_map);

}  // namespace racer
