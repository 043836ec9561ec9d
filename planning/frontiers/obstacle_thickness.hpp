#pragma once

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// The median thickness, in voxels along the axes, of the obstacles whose surfaces the map holds.
/// One that shows no far side within `most` counts as `most`, and so does a map without any.
int usualObstacleThickness(const OccupancyMap& map, int most);

}  // namespace racer
