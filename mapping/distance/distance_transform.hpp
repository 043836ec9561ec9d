#pragma once

#include <array>
#include <cstdint>

#include "core/grid.hpp"

namespace racer {

/// The free voxels of a block and of its 26 neighbours, indexed [x][y][z].
using FreeNeighbourhood = std::array<std::array<std::array<const BlockMask*, 3>, 3>, 3>;

/// A voxel beyond the neighbouring blocks is at least this far away, squared.
inline constexpr int kSquaredReach = (kBlockSide + 1) * (kBlockSide + 1);

/// For each voxel of the middle block, the exact squared distance to the nearest voxel that is not
/// free, up to kSquaredReach.
void transformBlock(const FreeNeighbourhood& free, std::array<std::uint8_t, kBlockVoxels>& result);

}  // namespace racer
