#include "sim/sensors/ray_caster.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// The sensor is moved by up to this many voxels, to keep it off the planes of voxel faces.
constexpr double kLeastFraction = 1e-6;
/// Fewer boxes are cast sooner than their tile is found to be hidden.
constexpr int kCrowd = 24;
/// Metres round a tile, so that rounding never hides it.
constexpr double kTileMargin = 0.01;

hwy::AlignedFreeUniquePtr<float[]> alignedZeros(int count) {
  auto values = hwy::AllocateAligned<float>(count);
  if (!values) throw std::bad_alloc();
  std::fill_n(values.get(), count, 0.0F);
  return values;
}

}  // namespace

RayCaster::RayCaster(const RayTable& rays, double range) : rays_(rays), rows_(rays.ups.size(), 4) {
  const auto width = static_cast<int>(rays.lefts.size());
  const auto height = static_cast<int>(rays.ups.size());
  const int stride = (width + kMaxPacket - 1) / kMaxPacket * kMaxPacket;
  rays_.forwards = Eigen::ArrayXf::Ones(stride);
  rays_.lefts = Eigen::ArrayXf::Zero(stride);
  columns_ = alignedZeros(4 * stride);
  nearness_ = alignedZeros(stride * height);

  Eigen::Map<Eigen::ArrayX4f> columns(columns_.get(), stride, 4);
  frame_ = {.width = width,
            .height = height,
            .stride = stride,
            .range = static_cast<float>(range),
            .column_rays = {&columns(0, 0), &columns(0, 1), &columns(0, 2)},
            .row_rays = {&rows_(0, 0), &rows_(0, 1), &rows_(0, 2)},
            .column_squares = &columns(0, 3),
            .row_squares = &rows_(0, 3),
            .row_lengths = rays_.lengths.data(),
            .nearness = nearness_.get()};
  setRays(rays);
}

void RayCaster::setRays(const RayTable& rays) {
  rays_.forwards.head(frame_.width) = rays.forwards;
  rays_.lefts.head(frame_.width) = rays.lefts;
  rays_.ups.head(frame_.height) = rays.ups;
  rays_.lengths.head(frame_.height) = rays.lengths;
  Eigen::Map<Eigen::ArrayX4f>(columns_.get(), frame_.stride, 4).col(3) =
      rays_.forwards.square() + rays_.lefts.square();
  rows_.col(3) = rays_.ups.square();
}

void RayCaster::cast(const ObstacleBoxes& obstacles, const Vec3& position,
                     const Eigen::Matrix3d& axes, const PinholeAim& aim, const Box& bounds,
                     DepthImage& image) {
  place(obstacles.grid(), position, axes);
  obstacles.forEachRun(bounds,
                       [&](int first, int end) { castRays(frame_, aim, obstacles, first, end); });
  takeImage(image);
}

void RayCaster::cast(const ObstacleBoxes& obstacles, const Vec3& position,
                     const Eigen::Matrix3d& axes, const LatticeAim& aim, const Box& bounds,
                     DepthImage& image) {
  const Grid& grid = obstacles.grid();
  place(grid, position, axes);
  const double side = ObstacleBoxes::kTileSide * grid.voxelSize();
  crowded_.clear();
  int run_first = 0;
  int run_end = 0;
  forEachIndex(obstacles.tilesTouching(bounds), [&](const Index3& tile) {
    const int first = obstacles.firstOf(tile);
    const int end = obstacles.firstOf(tile + Index3::UnitX());
    if (end - first >= kCrowd) {
      const Vec3 low = grid.bounds().min() + side * tile.cast<double>() - position;
      const auto box =
          Box(low.array() - kTileMargin, low.array() + side + kTileMargin).cast<float>();
      crowded_.push_back({box, box.exteriorDistance(Eigen::Vector3f::Zero()), first, end});
      return;
    }
    if (first != run_end) {
      castRays(frame_, aim, obstacles, std::exchange(run_first, first), run_end);
    }
    run_end = end;
  });
  castRays(frame_, aim, obstacles, run_first, run_end);

  std::ranges::sort(crowded_, {}, &CrowdedTile::distance);
  for (const CrowdedTile& tile : crowded_) {
    if (tile.distance > frame_.range) break;
    if (!isHidden(frame_, aim, tile.bounds)) castRays(frame_, aim, obstacles, tile.first, tile.end);
  }
  takeImage(image);
}

void RayCaster::place(const Grid& grid, const Vec3& position, const Eigen::Matrix3d& axes) {
  const Vec3 voxel = grid.voxelAt(position).cast<double>();
  const Vec3 fraction = grid.toVoxelUnits(position) - voxel;
  frame_.voxel = toFloats(voxel);
  frame_.fraction = toFloats(fraction.cwiseMax(kLeastFraction).cwiseMin(1.0 - kLeastFraction));
  frame_.voxel_size = static_cast<float>(grid.voxelSize());

  Eigen::Map<Eigen::ArrayX4f> columns(columns_.get(), frame_.stride, 4);
  const Eigen::Matrix3f rounded = axes.cast<float>();
  for (int axis = 0; axis < 3; ++axis) {
    columns.col(axis) = rounded(axis, 0) * rays_.forwards + rounded(axis, 1) * rays_.lefts;
    rows_.col(axis) = rounded(axis, 2) * rays_.ups;
  }
}

void RayCaster::takeImage(DepthImage& image) const {
  image.width = frame_.width;
  image.height = frame_.height;
  image.depths.resize(static_cast<std::size_t>(image.width) * image.height);
  takeDepths(frame_, image.depths.data());
}

}  // namespace racer
