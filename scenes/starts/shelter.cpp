#include "scenes/starts/shelter.hpp"

namespace racer {
namespace {

/// The first and last obstacle of each line along x, and of each along y.
class WallSpans {
 public:
  WallSpans(const VoxelSet& obstacles, const Index3& size)
      : size_(size),
        along_x_(static_cast<std::size_t>(size.y()) * size.z()),
        along_y_(static_cast<std::size_t>(size.x()) * size.z()) {
    obstacles.forEach([&](const Index3& voxel) {
      along_x_[voxel.z() * size.y() + voxel.y()].extend(voxel.segment<1>(0));
      along_y_[voxel.z() * size.x() + voxel.x()].extend(voxel.segment<1>(1));
    });
  }

  void addHeldAlongX(VoxelSet& voxels) const {
    for (int line = 0; line < std::ssize(along_x_); ++line) {
      Index3 voxel(along_x_[line].min()[0], line % size_.y(), line / size_.y());
      for (; voxel.x() <= along_x_[line].max()[0]; ++voxel.x()) voxels.insert(voxel);
    }
  }

  void addHeldAlongY(VoxelSet& voxels) const {
    for (int line = 0; line < std::ssize(along_y_); ++line) {
      Index3 voxel(line % size_.x(), along_y_[line].min()[0], line / size_.x());
      for (; voxel.y() <= along_y_[line].max()[0]; ++voxel.y()) voxels.insert(voxel);
    }
  }

 private:
  using Span = Eigen::AlignedBox<int, 1>;

  Index3 size_;
  std::vector<Span> along_x_;
  std::vector<Span> along_y_;
};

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
    from.insertShifted(raised(from, height).intersect(way), Index3::Zero());
    way.intersect(raised(way, height));
  }
  return from;
}

}  // namespace

Shelter::Shelter(const World& world)
    : indoors(world.grid().size()), enclosed(world.grid().size()), walled(world.grid().size()) {
  const VoxelSet obstacles = obstacleVoxels(world);
  const int layers = world.grid().size().z();
  const WallSpans walls(obstacles, world.grid().size());
  VoxelSet between_walls(world.grid().size());
  walls.addHeldAlongX(indoors);
  walls.addHeldAlongY(between_walls);
  const VoxelSet along_x = indoors;
  indoors.intersect(between_walls);
  between_walls.insertShifted(along_x, Index3::Zero());
  enclosed = risenThrough(obstacles, indoors, layers);
  enclosed.insertShifted(roofed(obstacles, layers).intersect(between_walls), Index3::Zero());
  walled = risenThrough(obstacles, between_walls, layers);
  walled.insertShifted(indoors, Index3::Zero());
}

}  // namespace racer
