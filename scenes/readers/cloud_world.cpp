#include "scenes/readers/cloud_world.hpp"

#include "scenes/world/world_voxels.hpp"

namespace racer {
namespace {

/// In voxels. Rounding must not scatter the points of a regular cloud across voxel faces.
constexpr double kNudge = 1e-3;
/// Reaches the voxels two along and one across.
constexpr double kMeshVoxels = 2.3;

void fillPoints(WorldBuilder& builder, const PointCloud& cloud) {
  const Box bounds = builder.grid().bounds();
  const Vec3 nudge = Vec3::Constant(kNudge * builder.grid().voxelSize());
  for (const Vec3& point : cloud) {
    if (bounds.contains(point)) builder.fillVoxel(builder.grid().voxelAt(point + nudge));
  }
}

/// Fills the lines between the members of `points` that are `offset` apart.
void joinPairs(const VoxelSet& points, const Index3& offset, VoxelSet& pairs, VoxelSet& lines) {
  pairs.clear();
  pairs.insertShifted(points, -offset);
  pairs.intersect(points);
  const int steps = offset.cwiseAbs().maxCoeff();
  for (int step = 1; step < steps; ++step) {
    lines.insertShifted(pairs, (offset.cast<double>() * step / steps).array().round().cast<int>());
  }
}

void joinNeighbours(WorldBuilder& builder, double distance) {
  const double reach = distance / builder.grid().voxelSize() + kNudge;
  const int extent = static_cast<int>(reach);
  const VoxelSet points = obstacleVoxels(builder.world());
  VoxelSet pairs(builder.grid().size());
  VoxelSet lines(builder.grid().size());
  forEachIndex({Index3::Constant(-extent), Index3::Constant(extent)}, [&](const Index3& offset) {
    const bool forwards = std::tuple(offset.z(), offset.y(), offset.x()) > std::tuple(0, 0, 0);
    if (forwards && offset.cwiseAbs().maxCoeff() > 1 && offset.squaredNorm() <= square(reach)) {
      joinPairs(points, offset, pairs, lines);
    }
  });
  lines.subtract(points).forEach([&](const Index3& voxel) { builder.fillVoxel(voxel); });
}

}  // namespace

void closeGaps(WorldBuilder& builder, double closing_distance) {
  joinNeighbours(builder, closing_distance);
  // The lines form a net, and this fills its meshes.
  joinNeighbours(builder, std::min(closing_distance, kMeshVoxels * builder.grid().voxelSize()));
}

void fillCloud(WorldBuilder& builder, const PointCloud& cloud, double closing_distance) {
  fillPoints(builder, cloud);
  closeGaps(builder, closing_distance);
}

}  // namespace racer
