#include "scenes/starts/main_space.hpp"

#include <algorithm>

#include "core/vehicle.hpp"
#include "scenes/coordinates_text.hpp"

namespace racer {
namespace {

constexpr std::size_t kPartsToWeigh = 16;
constexpr std::int64_t kIndoorWeight = 100;
/// The rock inside a loop of tunnels has walls all round too, but no floor.
constexpr std::int64_t kFlooredWeight = 2000;
/// Beyond the reach of a drone's centre: its body, and a wall.
constexpr double kBoxMargin = 0.6;

/// The voxels that have an obstacle somewhere below them, and the obstacles.
VoxelSet flooredSpace(const World& world) {
  VoxelSet floored = obstacleVoxels(world);
  for (int height = 1; height < world.grid().size().z(); height *= 2) {
    floored.insertShifted(VoxelSet(floored), {0, 0, height});
  }
  return floored;
}

/// A closed surface that fills little of its bounds is the shell of tunnels, not a block.
bool isInsideOfBlock(const World& world, const VoxelSet& part) {
  const auto in_part = [&](const Index3& voxel) { return part.contains(voxel); };
  if (std::ranges::none_of(world.hollows(), in_part)) return false;
  return 3 * part.count() > (part.bounds().sizes().cast<std::int64_t>().array() + 1).prod();
}

}  // namespace

VoxelSet indoorSpace(const World& world) {
  const Index3& size = world.grid().size();
  VoxelSet indoors(size);
  const VoxelSet obstacles = obstacleVoxels(world);
  // The first and last obstacle of each line along x, and of each along y.
  using Span = Eigen::AlignedBox<int, 1>;
  std::vector<Span> along_x(static_cast<std::size_t>(size.y()) * size.z());
  std::vector<Span> along_y(static_cast<std::size_t>(size.x()) * size.z());
  obstacles.forEach([&](const Index3& voxel) {
    along_x[voxel.z() * size.y() + voxel.y()].extend(voxel.segment<1>(0));
    along_y[voxel.z() * size.x() + voxel.x()].extend(voxel.segment<1>(1));
  });
  for (int line = 0; line < std::ssize(along_x); ++line) {
    Index3 voxel(along_x[line].min()[0], line % size.y(), line / size.y());
    for (; voxel.x() <= along_x[line].max()[0]; ++voxel.x()) {
      if (along_y[voxel.z() * size.x() + voxel.x()].contains(voxel.segment<1>(1))) {
        indoors.insert(voxel);
      }
    }
  }
  return indoors;
}

VoxelSet mainSpace(const World& world, const VoxelSet& indoors) {
  VoxelSet space = flyingSpace(world);
  const std::vector<VoxelSet::Part> parts = space.largestParts(kPartsToWeigh);
  if (parts.size() <= 1) return space;
  const VoxelSet floored = flooredSpace(world);
  std::vector<Index3> best;
  std::int64_t best_score = 0;
  for (const auto& [seed, size] : parts) {
    if (size * (1 + kIndoorWeight + kFlooredWeight) <= best_score) break;
    VoxelSet part = space.connectedTo({&seed, 1});
    std::int64_t score = size;
    if (!isInsideOfBlock(world, part)) {
      score += kIndoorWeight * part.intersect(indoors).count();
      score += kFlooredWeight * part.intersect(floored).count();
    }
    if (score <= best_score) continue;
    best_score = score;
    best = {seed};
  }
  return space.connectedTo(best);
}

Box boxOfMainSpace(const World& world) {
  const std::vector<VoxelSet::Part> main = mainSpace(world, indoorSpace(world)).largestParts(1);
  if (main.empty()) return world.box();
  const IndexBox reach =
      clearSpace(world, kBodyRadius).connectedTo({&main.front().seed, 1}).bounds();
  // Whole voxels are cut off, so the rest stay where they are.
  const Grid& grid = world.grid();
  const Vec3 margin =
      Vec3::Constant(grid.voxelSize() * (std::ceil(kBoxMargin / grid.voxelSize()) + 0.5));
  return world.box().intersection({roundedToMillimetres(grid.centreOf(reach.min()) - margin),
                                   roundedToMillimetres(grid.centreOf(reach.max()) + margin)});
}

}  // namespace racer
