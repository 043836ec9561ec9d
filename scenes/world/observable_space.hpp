#pragma once

#include <span>
#include <vector>

#include "scenes/world/world.hpp"

namespace racer {

/// The free voxels of the box that a drone's body can sweep from the starts, and those within
/// `margin` metres of them through free space. Indexed by the block ids of `world.boxGrid()`.
std::vector<BlockMask> observableSpace(const World& world, std::span<const Viewpoint> starts,
                                       double body_radius, double margin);

}  // namespace racer
