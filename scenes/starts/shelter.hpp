#pragma once

#include "scenes/world/world_voxels.hpp"

namespace racer {

/// How a world's obstacles surround its voxels. The sets are on its `grid()`.
struct Shelter {
  explicit Shelter(const World& world);

  /// With an obstacle somewhere on each of the four level sides.
  VoxelSet indoors;
  /// Indoors all the way down to a floor, as in a room; or under a roof and between two walls,
  /// as in a tunnel with open ends. The rock that tunnels circle is neither.
  VoxelSet enclosed;
  /// Indoors; or between two walls all the way down to a floor, as in a tunnel with no roof.
  VoxelSet walled;
};

}  // namespace racer
