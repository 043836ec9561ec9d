#include "scenes/readers/rasteriser.hpp"

#include <algorithm>

namespace racer {
namespace {

/// In voxels. Rounding in a file must not push a face that ends at a voxel into that voxel.
constexpr double kGraze = 0.01;

/// A convex polygon in voxel units.
struct Outline {
  /// Each of the four cuts adds a corner, and rounding may add more.
  std::array<Vec3, 16> corners;
  std::size_t size = 0;

  void add(const Vec3& corner) {
    if (size < corners.size()) corners[size++] = corner;
  }

  [[nodiscard]] std::pair<double, double> extent(int axis) const {
    const auto [low, high] = std::ranges::minmax_element(
        std::span(corners.data(), size), {}, [&](const Vec3& corner) { return corner[axis]; });
    return {(*low)[axis], (*high)[axis]};
  }

  /// The part on the `side` (1 or -1) of `limit`.
  [[nodiscard]] Outline cut(int axis, double limit, double side) const {
    Outline part;
    for (std::size_t index = 0; index < size; ++index) {
      const Vec3& from = corners[index];
      const Vec3& to = corners[index + 1 == size ? 0 : index + 1];
      const double depth_from = side * (from[axis] - limit);
      const double depth_to = side * (to[axis] - limit);
      if (depth_from >= 0) part.add(from);
      if ((depth_from >= 0) == (depth_to >= 0)) continue;
      part.add(from + (to - from) * (depth_from / (depth_from - depth_to)));
    }
    return part;
  }

  /// With a margin that makes up for what `layersOf` leaves out.
  [[nodiscard]] Outline inLayer(int axis, int layer) const {
    return cut(axis, layer - 3 * kGraze, 1).cut(axis, layer + 1 + 3 * kGraze, -1);
  }
};

/// The first and last of `count` layers that an extent reaches into. The sign of `facing` decides
/// for an extent that lies between two layers.
std::pair<int, int> layersOf(std::pair<double, double> extent, double facing, int count) {
  double first = std::floor(extent.first + kGraze);
  double last = std::floor(extent.second - kGraze);
  if (first > last) first = last = facing > 0 ? last : first;
  if (!(first < count && last >= 0)) return {0, -1};
  return {static_cast<int>(std::max(first, 0.0)), static_cast<int>(std::min(last, count - 1.0))};
}

/// Cuts the outline into columns along the axis `along`, and calls `visit(voxel, piece)` for each.
template <class Visitor>
void forEachColumn(const Grid& grid, std::span<const Vec3> corners, const Vec3& normal, int along,
                   Visitor visit) {
  Outline outline;
  for (const Vec3& corner : corners) outline.add(grid.toVoxelUnits(corner));
  const int u = (along + 1) % 3;
  const int v = (along + 2) % 3;
  Index3 voxel = Index3::Zero();
  const auto [first_u, last_u] = layersOf(outline.extent(u), normal[u], grid.size()[u]);
  for (voxel[u] = first_u; voxel[u] <= last_u; ++voxel[u]) {
    const Outline strip = outline.inLayer(u, voxel[u]);
    if (strip.size == 0) continue;
    const auto [first_v, last_v] = layersOf(strip.extent(v), normal[v], grid.size()[v]);
    for (voxel[v] = first_v; voxel[v] <= last_v; ++voxel[v]) {
      if (const Outline piece = strip.inLayer(v, voxel[v]); piece.size > 0) visit(voxel, piece);
    }
  }
}

}  // namespace

void fillTriangle(WorldBuilder& builder, const Triangle& triangle) {
  const Grid& grid = builder.grid();
  const Vec3 normal = (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
  int along = 0;
  normal.cwiseAbs().maxCoeff(&along);
  forEachColumn(grid, triangle, normal, along, [&](Index3 voxel, const Outline& piece) {
    const auto [first, last] = layersOf(piece.extent(along), normal[along], grid.size()[along]);
    for (voxel[along] = first; voxel[along] <= last; ++voxel[along]) builder.fillVoxel(voxel);
  });
}

void fillOverlapped(WorldBuilder& builder, const Box& box) {
  const Grid& grid = builder.grid();
  const Vec3 low = grid.toVoxelUnits(box.min());
  const Vec3 high = grid.toVoxelUnits(box.max());
  IndexBox voxels;
  for (int axis = 0; axis < 3; ++axis) {
    std::tie(voxels.min()[axis], voxels.max()[axis]) =
        layersOf({low[axis], high[axis]}, 0, grid.size()[axis]);
  }
  builder.fillVoxels(voxels);
}

void fillPrism(WorldBuilder& builder, const std::array<Vec3, 4>& outline) {
  const Index3 height(0, 0, builder.grid().size().z() - 1);
  forEachColumn(builder.grid(), outline, Vec3::UnitZ(), 2, [&](const Index3& foot, const Outline&) {
    builder.fillVoxels({foot, foot + height});
  });
}

void fillConvex(WorldBuilder& builder, std::span<const Triangle> faces) {
  const Grid& grid = builder.grid();
  Box bounds;
  for (const auto& [a, b, c] : faces) bounds.extend(a).extend(b).extend(c);
  bounds = bounds.intersection(grid.bounds());
  if (bounds.isEmpty()) return;
  IndexBox feet = grid.voxelsIn(bounds);
  if (feet.isEmpty()) return;
  feet.max().z() = feet.min().z();
  const double slack = grid.voxelSize() / 4;
  std::vector<std::pair<Vec3, Vec3>> planes;
  planes.reserve(faces.size());
  for (const auto& [a, b, c] : faces) planes.emplace_back(a, (b - a).cross(c - a));
  forEachIndex(feet, [&](const Index3& foot) {
    const Vec3 centre = grid.centreOf(foot);
    double low = bounds.min().z();
    double high = bounds.max().z();
    for (const auto& [corner, normal] : planes) {
      const double depth = normal.dot(corner - centre);
      if (normal.z() > 0) high = std::min(high, centre.z() + depth / normal.z());
      if (normal.z() < 0) low = std::max(low, centre.z() + depth / normal.z());
      if ((normal.z() == 0 && depth < 0) || low > high) return;
    }
    builder.fillBox({Vec3(centre.x() - slack, centre.y() - slack, low),
                     Vec3(centre.x() + slack, centre.y() + slack, high)});
  });
}

}  // namespace racer
