#include "scenes/readers/map_world.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "scenes/coordinates_text.hpp"
#include "scenes/readers/behind_scan.hpp"
#include "scenes/readers/rasteriser.hpp"
#include "scenes/starts/main_space.hpp"

namespace racer {
namespace {

constexpr double kSmallestSide = 0.5;
/// Over a low map: its floor and walls take up to three layers of coarse voxels.
constexpr double kLeastLayers = 5.0;
constexpr double kNarrowestFan = 1.0;
constexpr double kFarthestCoordinate = 1e9;
/// Each costs a pass over the mesh, and a small hollow is never taken for the main space.
constexpr std::size_t kHollowsToTest = 16;

std::string sizeText(const Vec3& sizes) {
  const Vec3 shown = roundedToMillimetres(sizes);
  return formatNumber(shown.x()) + " x " + formatNumber(shown.y()) + " x " +
         formatNumber(shown.z()) + " m";
}

void fillCells(WorldBuilder& builder, const OccupancyCells& cells, std::span<const Box> kind) {
  for (const Box& cell : kind) {
    if (cells.extruded && cells.yaw != 0) {
      fillPrism(builder, cells.footprint(cell));
      continue;
    }
    Box placed = cell.translated(cells.origin);
    if (cells.extruded)
      std::tie(placed.min().z(), placed.max().z()) = std::pair(-kUnlimited, kUnlimited);
    fillOverlapped(builder, placed);
  }
}

void fillSet(WorldBuilder& builder, const VoxelSet& voxels) {
  forEachIndex(builder.grid().allBlocks(),
               [&](const Index3& block) { builder.fillBlock(block, voxels.block(block)); });
}

/// Spares the slivers between a scanner's rays, which have free space within `closing` all round.
VoxelSet unknownSpace(const World& world, const OccupancyCells& cells, double closing) {
  WorldBuilder scanned(world.box(), world.grid().voxelSize());
  fillCells(scanned, cells, cells.free);
  const double radius = closing / world.grid().voxelSize();
  return obstacleVoxels(scanned.world()).nearCentres(radius).complement().nearCentres(radius);
}

/// A few rays through a door or a window leave a narrow fan of free space in the unknown. Its width
/// is the scanner's doing, so it is filled too. Gaps between measured surfaces stay as they are.
void fillUnknown(WorldBuilder& builder, const OccupancyCells& cells, double closing) {
  const VoxelSet measured = obstacleVoxels(builder.world());
  VoxelSet unknown = unknownSpace(builder.world(), cells, closing);
  fillSet(builder, unknown.subtract(measured));
  if (closing == 0) return;

  const VoxelSet solid = obstacleVoxels(builder.world());
  const double radius = kNarrowestFan / 2 / builder.grid().voxelSize();
  const VoxelSet roomy = solid.nearCubes(radius).complement().nearCubes(radius);
  const VoxelSet edge_of_scan = unknown.intersect(solid.complement().nearCentres(1));
  fillSet(builder, edge_of_scan.nearCentres(radius).subtract(roomy));
}

/// 1 inside a closed surface that faces outwards, and 0 outside it (Van Oosterom and Strackee's
/// solid angle, summed).
double windingNumber(std::span<const Triangle> triangles, const Vec3& point) {
  double half_angles = 0.0;
  for (const Triangle& triangle : triangles) {
    const Vec3 a = (triangle[0] - point).normalized();
    const Vec3 b = (triangle[1] - point).normalized();
    const Vec3 c = (triangle[2] - point).normalized();
    half_angles += math::atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
  }
  return half_angles / (2 * kPi);
}

void markHollows(WorldBuilder& builder, std::span<const Triangle> triangles) {
  for (const VoxelSet::Part& part : flyingSpace(builder.world()).largestParts(kHollowsToTest)) {
    if (windingNumber(triangles, builder.grid().centreOf(part.seed)) > 0.75) {
      builder.markHollow(part.seed);
    }
  }
}

void fillBehind(WorldBuilder& builder, const Plane& plane) {
  builder.fillWhere(builder.grid().bounds(),
                    [&](const Vec3& centre) { return plane.signedDistance(centre) < 0; });
}

void raiseWalls(WorldBuilder& builder, double height) {
  const Grid& grid = builder.grid();
  const double layer = std::floor((height - grid.origin().z()) / grid.voxelSize());
  obstacleVoxels(builder.world()).forEach([&](const Index3& voxel) {
    if (voxel.z() == layer)
      builder.fillVoxels({voxel, Index3(voxel.x(), voxel.y(), grid.size().z() - 1)});
  });
}

}  // namespace

Box boxAround(const MapContents& map, Box bounds, const ImportParams& params, double voxel_size) {
  if (map.cells.extruded) {
    bounds.extend(map.cells.boundsOf(map.cells.free));
    bounds.max().z() = params.plan_height;
  }
  if (bounds.isEmpty()) throw InputError("the map has no obstacles; give --box to fly it empty");
  if (isTooLowToFlyIn(bounds)) {
    bounds.max().z() =
        std::max(bounds.max().z(),
                 bounds.min().z() + std::max(params.plan_height, kLeastLayers * voxel_size));
  }
  for (const Plane& plane : map.planes) {
    // A level ground belongs to the scene, though nothing may stand on it.
    if (plane.normal().z() > 0.99)
      bounds.min().z() = std::min(bounds.min().z(), plane.projection(bounds.center()).z());
  }
  if (bounds.sizes().minCoeff() < kSmallestSide) {
    throw InputError("the map spans only " + sizeText(bounds.sizes()) +
                     ", too little to fly in; if it is not in metres, enlarge it with --set "
                     "import.scale=FACTOR, or else give --box");
  }
  if (!(bounds.max().cwiseMax(-bounds.min()).maxCoeff() < kFarthestCoordinate)) {
    throw InputError("the map reaches beyond 1e9 m; remove its stray points, or give --box");
  }
  // The slack keeps a bound that a float has rounded from adding a decimetre.
  const Box box(((bounds.min() * 10).array() + 1e-3).floor() / 10 + 0.0,
                ((bounds.max() * 10).array() - 1e-3).ceil() / 10 + 0.0);
  if (!fitsVoxelLimits(box, voxel_size)) {
    throw InputError("the map spans " + sizeText(bounds.sizes()) + ", which is too many voxels (" +
                     voxelLimitsText() + "); if it is in millimetres, --set import.scale=" +
                     formatNumber(params.scale / 1000) + " makes it " +
                     sizeText(bounds.sizes() / 1000) + ", or else choose a part with --box");
  }
  return box;
}

void fillMap(WorldBuilder& builder, const MapContents& map, const ImportParams& import,
             const CloudParams& cloud) {
  const double closing = checked(cloud).closing_distance;
  if (!map.points.empty()) fillCloud(builder, map.points, closing);
  if (!map.points.empty() && closing > 0 && cloud.solid_behind) fillBehindScan(builder, map.points);

  for (const Triangle& triangle : map.triangles) fillTriangle(builder, triangle);
  for (const auto& [first, count] : map.convex_bodies)
    fillConvex(builder, std::span(map.triangles).subspan(first, count));
  for (const Plane& plane : map.planes) fillBehind(builder, plane);
  if (!map.triangles.empty()) markHollows(builder, map.triangles);

  fillCells(builder, map.cells, map.cells.occupied);
  if (!map.cells.occupied.empty() && !map.cells.extruded) closeGaps(builder, closing);
  // A tree made from a model marks nothing as free.
  if (import.unknown_is_solid && !map.cells.free.empty()) fillUnknown(builder, map.cells, closing);
  if (import.raise_walls && !map.cells.extruded) raiseWalls(builder, map.bounds().center().z());
}

}  // namespace racer
