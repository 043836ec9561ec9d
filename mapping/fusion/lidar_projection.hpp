#pragma once

#include "core/sensors/ray_table.hpp"
#include "mapping/fusion/projection.hpp"

// The vector kernels behind LidarView. Points are in the sensor's frame, in metres.
namespace racer {

/// One scan.
struct LidarProjection {
  const float* ranges = nullptr;
  RayLattice lattice;
  float range = 0.0F;
  float voxel_size = 0.0F;
  SliceSteps slices;
};

/// A box of blocks.
struct BlockLattice {
  Index3 counts = Index3::Zero();
  /// The centre of the first block's first voxel, and a block's step on each axis of the grid.
  Eigen::Vector3f first_voxel = Eigen::Vector3f::Zero();
  Eigen::Matrix3f steps = Eigen::Matrix3f::Zero();
  /// That centre from the sensor, along the axes of the grid.
  Eigen::Vector3f first_voxel_on_grid = Eigen::Vector3f::Zero();
};

/// The rays that may cross a block, as in `RayLattice::forEachRunOf`.
struct BlockSight {
  int first_column = 0;
  int last_column = -1;
  int first_row = 0;
  int last_row = -1;
  /// No voxel's centre is nearer.
  float distance = 0.0F;

  [[nodiscard]] bool hasRays() const {
    return first_column <= last_column && first_row <= last_row;
  }
};

/// Holds the sensor and the ends of all rays, cut at `reach`. It is relative to the sensor, and
/// along the axes that `axes` turns the sensor's frame into.
Eigen::AlignedBox3f boundsOfRays(const RayTable& rays, const Eigen::Matrix3f& axes,
                                 const float* ranges, float reach);

/// One for each block, by rising id.
void sightBlocks(const LidarProjection& scan, const BlockLattice& blocks,
                 std::vector<BlockSight>& sights);

/// The wanted voxels that their nearest rays cross. `first` is the centre of the block's first
/// voxel, and no ray that touches the block returns from beyond `farthest`.
BlockMask crossedVoxels(const LidarProjection& scan, const Eigen::Vector3f& first, float farthest,
                        const BlockMask& wanted);

}  // namespace racer
