#include "experiments/outputs/section.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Of the median depth of open space. Doors are then clear, and slabs with holes in them shaded.
constexpr std::array<double, 3> kClosedShares = {0.7, 0.35, 0.0};

int medianDepth(std::vector<int> depths) {
  std::erase(depths, 0);
  if (depths.empty()) return 0;
  const auto middle = depths.begin() + std::ssize(depths) / 2;
  std::nth_element(depths.begin(), middle, depths.end());
  return *middle;
}

}  // namespace

Section sectionOf(const VoxelSet& open, const OccupancyMap& team_map, const Grid& grid,
                  const std::array<int, 2>& axes, int low, int high) {
  const int width = grid.size()[axes[0]];
  const int height = grid.size()[axes[1]];
  std::vector<int> depths(static_cast<std::size_t>(width) * height);
  std::vector<int> unknown(depths.size());
  open.forEach([&](const Index3& voxel) {
    if (voxel.z() < low || voxel.z() >= high) return;
    const int place = voxel[axes[1]] * width + voxel[axes[0]];
    const BlockState& belief = team_map.block(grid.blockId(blockOf(voxel)));
    const int offset = offsetInBlock(voxel);
    ++depths[place];
    if (!testBit(belief.free, offset) && !testBit(belief.occupied, offset)) ++unknown[place];
  });

  Section section;
  section.unseen =
      rectanglesWhere(width, height, [&](int place) { return 2 * unknown[place] > depths[place]; });
  if (axes[1] != 2 && low > 0) {
    section.floorless = rectanglesWhere(width, height, [&](int place) {
      const Index3 lowest(place % width, place / width, low);
      return open.contains(lowest) && open.contains(lowest - Index3::UnitZ());
    });
  }
  const int usual = medianDepth(depths);
  for (std::size_t shade = 0; shade < kClosedShares.size(); ++shade) {
    section.closed[shade] = rectanglesWhere(
        width, height, [&](int place) { return depths[place] <= kClosedShares[shade] * usual; });
  }
  return section;
}

}  // namespace racer
