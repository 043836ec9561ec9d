#pragma once

#include "core/voxel_set.hpp"
#include "scenes/world/world.hpp"

namespace racer {

// All are on the world's `grid()`.

VoxelSet obstacleVoxels(const World& world);
VoxelSet boxVoxels(const World& world);
/// The voxels of the box whose centres are at least `clearance` metres from every obstacle.
VoxelSet clearSpace(const World& world, double clearance);

}  // namespace racer
