#pragma once

#include "scenes/readers/map_contents.hpp"
#include "scenes/world/world.hpp"

namespace racer {

/// For a scan with a ground, whose points the world already holds: fills the space under that
/// ground, and the space behind walls where the scanner saw no ground, as inside a pillar.
void fillBehindScan(WorldBuilder& builder, const PointCloud& cloud);

}  // namespace racer
