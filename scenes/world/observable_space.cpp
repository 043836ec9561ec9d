#include "scenes/world/observable_space.hpp"

#include "scenes/world/world_voxels.hpp"

namespace racer {
namespace {

VoxelSet sweptByBody(const World& world, std::span<const Viewpoint> starts, double body_radius) {
  const Grid& grid = world.grid();
  // A start on a face of the box, or barely clear of a wall, is not in a clear voxel itself.
  const Vec3 slack = Vec3::Constant(grid.voxelSize() / 2);
  std::vector<Index3> seeds;
  for (const Viewpoint& start : starts) {
    forEachIndex(grid.voxelsIn({start.position - slack, start.position + slack}),
                 [&](const Index3& voxel) { seeds.push_back(voxel); });
  }
  return clearSpace(world, body_radius)
      .connectedTo(seeds)
      .nearCubes(body_radius / grid.voxelSize());
}

/// Steps across faces only, so it passes neither a thin wall nor a diagonal one.
VoxelSet grownThrough(VoxelSet space, const VoxelSet& free, double radius) {
  VoxelSet allowed = space.nearCentres(radius);
  allowed.intersect(free);
  space.intersect(free);
  // No voxel of a ball is more steps from its centre than this.
  const int steps = static_cast<int>(std::sqrt(3.0) * radius);
  for (int step = 0; step < steps; ++step) {
    space = space.nearCentres(1.0);
    space.intersect(allowed);
  }
  return space;
}

}  // namespace

std::vector<BlockMask> observableSpace(const World& world, std::span<const Viewpoint> starts,
                                       double body_radius, double margin) {
  const Grid& grid = world.boxGrid();
  const VoxelSet observable = grownThrough(sweptByBody(world, starts, body_radius),
                                           clearSpace(world, 0.0), margin / grid.voxelSize());
  std::vector<BlockMask> blocks(grid.blockCount());
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    blocks[id] = observable.block(grid.blockAt(id) + Index3::Ones());
  }
  return blocks;
}

}  // namespace racer
