#include "scenes/world/world_voxels.hpp"

namespace racer {

VoxelSet obstacleVoxels(const World& world) {
  VoxelSet set(world.grid().size());
  for (BlockId id = 0; id < world.grid().blockCount(); ++id) {
    if (!world.blockIsEmpty(id)) set.insertBlock(world.grid().blockAt(id), world.block(id));
  }
  return set;
}

VoxelSet boxVoxels(const World& world) {
  VoxelSet set(world.grid().size());
  forEachIndex(world.boxGrid().allBlocks(), [&](const Index3& block) {
    set.insertBlock(block + Index3::Ones(), world.boxGrid().insideMask(block));
  });
  return set;
}

VoxelSet clearSpace(const World& world, double clearance) {
  VoxelSet clear = boxVoxels(world);
  clear.subtract(obstacleVoxels(world).nearCubes(clearance / world.grid().voxelSize()));
  return clear;
}

}  // namespace racer
