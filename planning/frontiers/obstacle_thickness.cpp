#include "planning/frontiers/obstacle_thickness.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace racer {
namespace {

/// Nothing if the line leaves the box, or comes out through a face that was not seen.
std::optional<int> thicknessFrom(const OccupancyMap& map, Index3 voxel, int axis, int most) {
  Occupancy last = Occupancy::kOccupied;
  for (int thickness = 1; thickness < most; ++thickness) {
    ++voxel[axis];
    if (!map.grid().contains(voxel)) return std::nullopt;
    const Occupancy next = map.at(voxel);
    if (next == Occupancy::kFree)
      return last == Occupancy::kOccupied ? std::optional(thickness) : std::nullopt;
    last = next;
  }
  return most;
}

/// Samples the block by one line along each axis.
void measureBlock(const OccupancyMap& map, const Index3& block, int most,
                  std::vector<int>& thicknesses) {
  const Grid& grid = map.grid();
  for (int axis = 0; axis < 3; ++axis) {
    Index3 voxel = kBlockSide * block + Index3::Constant(kBlockSide / 2);
    for (int step = 0; step < kBlockSide; ++step) {
      voxel[axis] = kBlockSide * block[axis] + step;
      const Index3 before = voxel - Index3::Unit(axis);
      if (!grid.contains(voxel) || map.at(voxel) != Occupancy::kOccupied ||
          !grid.contains(before) || map.at(before) != Occupancy::kFree)
        continue;
      if (const auto thickness = thicknessFrom(map, voxel, axis, most))
        thicknesses.push_back(*thickness);
    }
  }
}

}  // namespace

int usualObstacleThickness(const OccupancyMap& map, int most) {
  std::vector<int> thicknesses;
  for (BlockId id = 0; id < map.grid().blockCount(); ++id) {
    if (anyBit(map.block(id).occupied))
      measureBlock(map, map.grid().blockAt(id), most, thicknesses);
  }
  if (thicknesses.empty()) return most;
  const auto median = thicknesses.begin() + std::ssize(thicknesses) / 2;
  std::ranges::nth_element(thicknesses, median);
  return *median;
}

}  // namespace racer
