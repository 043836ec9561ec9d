#pragma once

#include "scenes/world/world_voxels.hpp"

namespace racer {

/// What a flying drone needs between its centre and an obstacle.
inline constexpr double kFlyingClearance = 0.4;

inline VoxelSet flyingSpace(const World& world) { return clearSpace(world, kFlyingClearance); }

/// The voxels that have an obstacle somewhere on each of their four level sides.
VoxelSet indoorSpace(const World& world);

/// The part of a map's flying space that its user most likely means: the one with the most room
/// indoors. The outdoors and the hollow of a solid count for little.
VoxelSet mainSpace(const World& world, const VoxelSet& indoors);

/// The part of the box that holds all that a drone can reach from the main space, and its walls.
Box boxOfMainSpace(const World& world);

}  // namespace racer
