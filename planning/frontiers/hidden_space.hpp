#pragma once

#include "mapping/grid/occupancy_map.hpp"
#include "planning/lattice.hpp"

namespace racer {

/// A guess, from one drone's map, at the free space that nobody has seen yet. Unknown voxels count
/// as the inside of an obstacle if they are near its surface, and nearer than to any free voxel.
struct HiddenSpace {
  /// Cubic metres, as are the next five.
  double seen = 0.0;
  double hidden = 0.0;
  /// The part of `hidden` that a drone could come near, if unknown space is free.
  double approachable = 0.0;
  /// The part of `hidden` that lies in small, closed pieces.
  double in_pockets = 0.0;
  /// The part of that which lies in the blocks `passed`.
  double in_passed_pockets = 0.0;
  double largest_piece = 0.0;
  /// By block id and corner: an octant's approachable voxels, and a small share of its other hidden
  /// ones. Empty if there is no room to fly anywhere on the trail.
  std::vector<std::array<std::uint8_t, kOctantsPerBlock>> octants;
};

struct HiddenSpaceQuery {
  /// Places where the drone has been. One alone may lie in a squeeze that seems closed.
  std::span<const Vec3> trail;
  /// The room that it needs to fly.
  double clearance = 0.0;
  double pocket_volume = 0.0;
  /// By block id: whether the drone has flown by.
  std::span<const std::uint8_t> passed;
};

/// Takes time in proportion to the box.
HiddenSpace surveyHiddenSpace(const OccupancyMap& map, const HiddenSpaceQuery& query);

}  // namespace racer
