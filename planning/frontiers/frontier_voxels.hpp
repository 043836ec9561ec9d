#pragma once

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// The block's unknown voxels that share a face with a free one.
BlockMask frontierVoxels(const OccupancyMap& map, const Index3& block);

BlockMask unknownVoxels(const OccupancyMap& map, const Index3& block);

}  // namespace racer
