#pragma once

#include <span>

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// Fills an empty `team` with all that `maps` know. Where they disagree, a voxel is occupied.
void mergeMaps(std::span<const OccupancyMap* const> maps, OccupancyMap& team);

/// The first that knows the most voxels. There must be one.
const OccupancyMap& fullestOf(std::span<const OccupancyMap* const> maps);

}  // namespace racer
