#pragma once

#include "scenes/readers/map_contents.hpp"
#include "scenes/world/world.hpp"

namespace racer {

/// Fills every voxel that the triangle passes through, so no chain of voxels with shared faces
/// crosses it. One that lies between two layers of voxels fills the layer behind it.
void fillTriangle(WorldBuilder& builder, const Triangle& triangle);

/// Fills every voxel that the box reaches into, and at least one layer of them.
void fillOverlapped(WorldBuilder& builder, const Box& box);

/// Fills, at every height, the voxels that a level convex outline reaches into.
void fillPrism(WorldBuilder& builder, const std::array<Vec3, 4>& outline);

/// Fills the voxels whose centres lie behind all the faces.
void fillConvex(WorldBuilder& builder, std::span<const Triangle> faces);

}  // namespace racer
