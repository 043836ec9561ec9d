#pragma once

#include <span>

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// Fills an empty `team` with all that `maps` know. Where they disagree, a voxel is occupied.
void mergeMaps(std::span<const OccupancyMap* const> maps, OccupancyMap& team);

}  // namespace racer
