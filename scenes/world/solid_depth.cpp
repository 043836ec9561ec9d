#include "scenes/world/solid_depth.hpp"

#include "core/parameters.hpp"

namespace racer {

/// Walks from voxel to voxel, as Amanatides and Woo (1987) do.
double solidAlong(const World& world, const Vec3& from, const Vec3& to, double most) {
  const double length = (to - from).norm();
  const Grid& grid = world.grid();
  const Vec3 start = grid.toVoxelUnits(from);
  const Vec3 way = grid.toVoxelUnits(to) - start;
  Index3 voxel = start.array().floor().cast<int>();
  Vec3 next_face;  // as a share of the way
  for (int axis = 0; axis < 3; ++axis) {
    const double face = voxel[axis] + (way[axis] > 0.0 ? 1.0 : 0.0);
    next_face[axis] = way[axis] == 0.0 ? kUnlimited : (face - start[axis]) / way[axis];
  }
  double solid = 0.0;
  for (double share = 0.0; share < 1.0 && solid <= most;) {
    int axis = 0;
    const double leaves = std::min(1.0, next_face.minCoeff(&axis));
    if (world.occupied(voxel)) solid += (leaves - share) * length;
    share = leaves;
    voxel[axis] += way[axis] > 0.0 ? 1 : -1;
    next_face[axis] += 1.0 / std::abs(way[axis]);
  }
  return solid;
}

}  // namespace racer
