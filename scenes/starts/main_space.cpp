#include "scenes/starts/main_space.hpp"

#include <algorithm>

#include "core/vehicle.hpp"
#include "scenes/coordinates_text.hpp"

namespace racer {
namespace {

constexpr std::size_t kPartsToWeigh = 16;
constexpr std::int64_t kIndoorWeight = 100;
constexpr std::int64_t kEnclosedWeight = 2000;
/// Beyond the reach of a drone's centre: its body, and a wall.
constexpr double kBoxMargin = 0.6;

/// A closed surface that fills little of its bounds is the shell of tunnels, not a block.
bool isInsideOfBlock(const World& world, const VoxelSet& part) {
  const auto in_part = [&](const Index3& voxel) { return part.contains(voxel); };
  if (std::ranges::none_of(world.hollows(), in_part)) return false;
  return 3 * part.count() > (part.bounds().sizes().cast<std::int64_t>().array() + 1).prod();
}

}  // namespace

VoxelSet mainSpace(const World& world, const Shelter& shelter) {
  VoxelSet space = flyingSpace(world);
  const std::vector<VoxelSet::Part> parts = space.largestParts(kPartsToWeigh);
  if (parts.size() <= 1) return space;
  std::vector<Index3> best;
  std::int64_t best_score = 0;
  for (const auto& [seed, size] : parts) {
    if (size * (1 + kIndoorWeight + kEnclosedWeight) <= best_score) break;
    VoxelSet part = space.connectedTo({&seed, 1});
    std::int64_t score = size;
    if (!isInsideOfBlock(world, part)) {
      score += kIndoorWeight * VoxelSet(part).intersect(shelter.walled).count();
      score += kEnclosedWeight * part.intersect(shelter.enclosed).count();
    }
    if (score <= best_score) continue;
    best_score = score;
    best = {seed};
  }
  return space.connectedTo(best);
}

MainSpaceExtent extentOfMainSpace(const World& world) {
  const Shelter shelter(world);
  VoxelSet space = mainSpace(world, shelter);
  const std::vector<VoxelSet::Part> main = space.largestParts(1);
  if (main.empty()) return {world.box()};
  const IndexBox reach =
      clearSpace(world, kUsualRadius).connectedTo({&main.front().seed, 1}).bounds();
  // Whole voxels are cut off, so the rest stay where they are.
  const Grid& grid = world.grid();
  const Vec3 margin =
      Vec3::Constant(grid.voxelSize() * (std::ceil(kBoxMargin / grid.voxelSize()) + 0.5));
  const Box reached({roundedToMillimetres(grid.centreOf(reach.min()) - margin),
                     roundedToMillimetres(grid.centreOf(reach.max()) + margin)});
  // Tunnels with no roof span their map, and a ditch in a field does not.
  const bool spans_map = (2 * reached.sizes() - world.box().sizes()).head<2>().minCoeff() > 0;
  const std::int64_t in_the_open = space.subtract(shelter.enclosed)
                                       .subtract(spans_map ? shelter.walled : shelter.indoors)
                                       .count();
  return {world.box().intersection(reached), 5 * in_the_open < main.front().size};
}

}  // namespace racer
