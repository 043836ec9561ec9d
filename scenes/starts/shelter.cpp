#include "scenes/starts/shelter.hpp"

namespace racer {
namespace {

/// All from the first obstacle to the last, in each line along the level `axis`.
VoxelSet heldAlong(int axis, const VoxelSet& obstacles, const Index3& size) {
  const int across = 1 - axis;
  std::vector<Eigen::AlignedBox<int, 1>> spans(static_cast<std::size_t>(size[across]) * size.z());
  obstacles.forEach([&](const Index3& voxel) {
    spans[voxel.z() * size[across] + voxel[across]].extend(voxel.segment<1>(axis));
  });
  VoxelSet held(size);
  for (int line = 0; line < std::ssize(spans); ++line) {
    Index3 voxel(line % size[across], line % size[across], line / size[across]);
    for (voxel[axis] = spans[line].min()[0]; voxel[axis] <= spans[line].max()[0]; ++voxel[axis])
      held.insert(voxel);
  }
  return held;
}

/// The obstacles, and all that is below one.
VoxelSet roofed(VoxelSet voxels, int layers) {
  for (int height = 1; height < layers; height *= 2) {
    voxels.insertShifted(VoxelSet(voxels), {0, 0, -height});
  }
  return voxels;
}

/// `from`, and what is reached from it by going straight up through `way`.
VoxelSet risenThrough(VoxelSet from, VoxelSet way, int layers) {
  VoxelSet shifted = way;
  const auto raised = [&](const VoxelSet& voxels, int height) -> VoxelSet& {
    shifted.clear();
    shifted.insertShifted(voxels, {0, 0, height});
    return shifted;
  };
  for (int height = 1; height < layers; height *= 2) {
    from.unite(raised(from, height).intersect(way));
    way.intersect(raised(way, height));
  }
  return from;
}

}  // namespace

Shelter::Shelter(const World& world)
    : indoors(world.grid().size()), enclosed(world.grid().size()), walled(world.grid().size()) {
  const VoxelSet obstacles = obstacleVoxels(world);
  const int layers = world.grid().size().z();
  VoxelSet between_walls = heldAlong(0, obstacles, world.grid().size());
  const VoxelSet along_y = heldAlong(1, obstacles, world.grid().size());
  indoors.unite(between_walls).intersect(along_y);
  between_walls.unite(along_y);
  enclosed = risenThrough(obstacles, indoors, layers);
  enclosed.unite(roofed(obstacles, layers).intersect(between_walls));
  walled = risenThrough(obstacles, between_walls, layers);
  walled.unite(indoors);
}

}  // namespace racer
