#pragma once

#include "core/random.hpp"
#include "planning/belief.hpp"

namespace racer {

/// Sets the voxels whose centres lie in `box`, as a teammate's report would.
inline void report(OccupancyMap& map, const Box& box, Occupancy occupancy) {
  const Vec3 half = Vec3::Constant(0.5 * map.grid().voxelSize());
  const IndexBox voxels = map.grid().voxelsIn({box.min() + half, box.max() - half});
  if (voxels.isEmpty()) return;
  forEachIndex({blockOf(voxels.min()), blockOf(voxels.max())}, [&](const Index3& block) {
    BlockState state;
    (occupancy == Occupancy::kFree ? state.free : state.occupied) = maskOfBox(block, voxels);
    map.merge(map.grid().blockId(block), state);
  });
}

/// From the floor to above any ceiling.
inline Box column(double x0, double y0, double x1, double y1) {
  return {Vec3(x0, y0, 0), Vec3(x1, y1, 100)};
}

inline Vec3 randomPoint(Random& random, const Box& box) {
  Vec3 point;
  for (int axis = 0; axis < 3; ++axis)
    point[axis] = random.uniform(box.min()[axis], box.max()[axis]);
  return point;
}

/// Makes a random box known: mostly free, sometimes an obstacle.
inline void revealSomething(OccupancyMap& map, Random& random) {
  const bool obstacle = random.chance(0.3);
  const Vec3 centre = randomPoint(random, map.grid().bounds());
  const Vec3 half =
      randomPoint(random, {Vec3::Constant(0.1), Vec3::Constant(obstacle ? 0.8 : 2.0)});
  report(map, {centre - half, centre + half}, obstacle ? Occupancy::kOccupied : Occupancy::kFree);
}

/// A 2 m high room with default parameters.
struct Room : Belief {
  Room(double length, double width, const FrontierParams& frontier_params = {})
      : Belief({Vec3::Zero(), Vec3(length, width, 2)}, {}, frontier_params, {}) {}

  Room& with(const Box& box, Occupancy occupancy) {
    report(map, box, occupancy);
    propagateChanges();
    return *this;
  }
  std::map<std::int64_t, Cluster>& allClusters() {
    const Box all = map.grid().bounds();
    frontiers.update({&all, 1});
    return frontiers.clusters();
  }
};

}  // namespace racer
