#include "sim/sensors/ray_caster.hpp"

#include <algorithm>

namespace racer {
namespace {

/// The sensor is moved by up to this many voxels, to keep it off the planes of voxel faces.
constexpr double kLeastFraction = 1e-6;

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
