#pragma once

#include "scenes/starts/shelter.hpp"

namespace racer {

/// What a flying drone needs between its centre and an obstacle.
inline constexpr double kFlyingClearance = 0.4;

inline VoxelSet flyingSpace(const World& world) { return clearSpace(world, kFlyingClearance); }

/// The part of a map's flying space that its user most likely means: the one with the most room
/// indoors. The outdoors and the hollow of a solid count for little.
VoxelSet mainSpace(const World& world, const Shelter& shelter);

struct MainSpaceExtent {
  /// The part of the box that holds all that a drone can reach from the main space, and its walls.
  Box box;
  /// Whether nearly all of the main space is indoors or enclosed.
  bool is_sheltered = false;
};

MainSpaceExtent extentOfMainSpace(const World& world);

}  // namespace racer
