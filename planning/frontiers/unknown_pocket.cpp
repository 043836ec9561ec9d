#include "planning/frontiers/unknown_pocket.hpp"

#include <algorithm>

#include "planning/frontiers/frontier_voxels.hpp"
#include "planning/lattice.hpp"

namespace racer {
namespace {

/// The flood goes on only through octants with this many unknown voxels, so not along slivers.
constexpr int kMostlyUnknown = 32;

}  // namespace

double unknownVolumeBehind(const Cluster& cluster, const OccupancyMap& map, double enough) {
  const double voxel_volume = square(map.grid().voxelSize()) * map.grid().voxelSize();
  const IndexBox all = allOctants(map.grid());
  std::vector<Index3> reached;
  double volume = 0.0;
  const auto reach = [&](const Index3& octant, int least_unknown) {
    if (!all.contains(octant)) return;
    const int unknown =
        std::popcount(octantBits(unknownVoxels(map, blockOfOctant(octant)), cornerOf(octant)));
    if (unknown < least_unknown || std::ranges::find(reached, octant) != reached.end()) return;
    reached.push_back(octant);
    volume += unknown * voxel_volume;
  };
  for (const FrontierSample& sample : cluster.samples) reach(octantOf(sample.voxel), 0);
  for (std::size_t next = 0; next < reached.size() && volume < enough; ++next) {
    for (int axis = 0; axis < 3; ++axis) {
      reach(reached[next] + Index3::Unit(axis), kMostlyUnknown);
      reach(reached[next] - Index3::Unit(axis), kMostlyUnknown);
    }
  }
  return volume;
}

}  // namespace racer
