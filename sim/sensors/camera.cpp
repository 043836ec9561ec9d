#include "sim/sensors/camera.hpp"

#include <algorithm>

namespace racer {
namespace {

/// The camera is moved by up to this many voxels, to keep it off the planes of voxel faces.
constexpr double kLeastFraction = 1e-6;

hwy::AlignedFreeUniquePtr<float[]> alignedZeros(int count) {
  auto values = hwy::AllocateAligned<float>(count);
  if (!values) throw std::bad_alloc();
  std::fill_n(values.get(), count, 0.0F);
  return values;
}

Float3 toFloats(const Vec3& vector) {
  const Eigen::Vector3f rounded = vector.cast<float>();
  return {rounded.x(), rounded.y(), rounded.z()};
}

}  // namespace

Camera::Camera(const CameraParams& params)
    : params_(checked(params)),
      corner_ray_(1.0, params.tanHalfWidth(), params.tanHalfHeight()),
      lefts_(Eigen::ArrayXf::Zero((params.width + kMaxPacket - 1) / kMaxPacket * kMaxPacket)),
      ups_(params.height),
      rows_(params.height, 4) {
  const auto stride = static_cast<int>(lefts_.size());
  for (int i = 0; i < params.width; ++i) lefts_[i] = static_cast<float>(params.ray(i, 0).y());
  for (int i = 0; i < params.height; ++i) ups_[i] = static_cast<float>(params.ray(0, i).z());
  columns_ = alignedZeros(4 * stride);
  nearness_ = alignedZeros(stride * params.height);

  Eigen::Map<Eigen::ArrayX4f> columns(columns_.get(), stride, 4);
  columns.col(3) = 1.0F + lefts_.square();
  rows_.col(3) = ups_.square();
  frame_ = {.width = params.width,
            .height = params.height,
            .stride = stride,
            .range = static_cast<float>(params.range),
            .column_rays = {&columns(0, 0), &columns(0, 1), &columns(0, 2)},
            .row_rays = {&rows_(0, 0), &rows_(0, 1), &rows_(0, 2)},
            .column_squares = &columns(0, 3),
            .row_squares = &rows_(0, 3),
            .nearness = nearness_.get()};
}

const DepthImage& Camera::capture(const ObstacleBoxes& obstacles, const Pose& pose) {
  capture(obstacles, pose, image_);
  return image_;
}

void Camera::capture(const ObstacleBoxes& obstacles, const Pose& pose, DepthImage& image) {
  image.width = params_.width;
  image.height = params_.height;
  image.depths.resize(static_cast<std::size_t>(image.width) * image.height);
  const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix();
  place(obstacles.grid(), pose.position);
  aim(axes);
  obstacles.forEachRun(boundsOfView(pose.position, axes),
                       [&](int first, int end) { castRays(frame_, obstacles, first, end); });
  takeDepths(frame_, image.depths.data());
}

void Camera::place(const Grid& grid, const Vec3& position) {
  const Vec3 voxel = grid.voxelAt(position).cast<double>();
  const Vec3 fraction = grid.toVoxelUnits(position) - voxel;
  frame_.voxel = toFloats(voxel);
  frame_.fraction = toFloats(fraction.cwiseMax(kLeastFraction).cwiseMin(1.0 - kLeastFraction));
  frame_.voxel_size = static_cast<float>(grid.voxelSize());
}

void Camera::aim(const Eigen::Matrix3d& axes) {
  const auto pixel_axis = [&](int axis, int pixels) {
    return toFloats(0.5 * (pixels - 1) * axes.col(0) -
                    0.5 * pixels / corner_ray_[axis] * axes.col(axis));
  };
  frame_.forward = toFloats(axes.col(0));
  frame_.across = pixel_axis(1, params_.width);
  frame_.down = pixel_axis(2, params_.height);

  Eigen::Map<Eigen::ArrayX4f> columns(columns_.get(), frame_.stride, 4);
  const Eigen::Matrix3f rounded = axes.cast<float>();
  for (int axis = 0; axis < 3; ++axis) {
    columns.col(axis) = rounded(axis, 0) + rounded(axis, 1) * lefts_;
    rows_.col(axis) = rounded(axis, 2) * ups_;
  }
}

Box Camera::boundsOfView(const Vec3& position, const Eigen::Matrix3d& axes) const {
  const Vec3 spread = axes.rightCols<2>().cwiseAbs() * corner_ray_.tail<2>();
  const Vec3 low = (axes.col(0) - spread).cwiseMax(-1.0).cwiseMin(0.0);
  const Vec3 high = (axes.col(0) + spread).cwiseMax(0.0).cwiseMin(1.0);
  return {position + params_.range * low, position + params_.range * high};
}

}  // namespace racer
