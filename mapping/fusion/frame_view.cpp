#include "mapping/fusion/frame_view.hpp"

namespace racer {
namespace {

/// Metres. Culling leaves this much room for rounding, so that it never decides a voxel.
constexpr float kSlack = 1e-3F;
constexpr int kStripRows = 8;
constexpr float kLastVoxel = kBlockSide - 1;

Box boundsOfFrustum(const CameraParams& camera, const Pose& pose) {
  if (!pose.position.allFinite() || !pose.orientation.coeffs().allFinite()) return {};
  Box box(pose.position);
  for (const double left : {-camera.tanHalfWidth(), camera.tanHalfWidth()}) {
    for (const double up : {-camera.tanHalfHeight(), camera.tanHalfHeight()}) {
      const Vec3 corner = camera.range * (pose.orientation * Vec3(1.0, left, up));
      box.extend(pose.position + corner.cwiseMax(-camera.range).cwiseMin(camera.range));
    }
  }
  return box;
}

}  // namespace

FrameView::FrameView(const CameraParams& camera) : camera_(checked(camera)), strips_(kStripRows) {
  setRays(raysOf(camera_));
  projection_.width = camera_.width;
  projection_.height = camera_.height;
  projection_.column_scale = static_cast<float>(camera_.width / (2.0 * camera_.tanHalfWidth()));
  projection_.row_scale = static_cast<float>(camera_.height / (2.0 * camera_.tanHalfHeight()));
  projection_.squared_range = static_cast<float>(square(camera_.range));
  const auto wide = static_cast<float>(camera_.tanHalfWidth());
  const auto high = static_cast<float>(camera_.tanHalfHeight());
  sides_ << wide, 1, 0, wide, -1, 0, high, 0, 1, high, 0, -1;
}

void FrameView::set(const Grid& grid, const DepthImage& image, const Pose& pose) {
  checkSize(image, camera_.width, camera_.height);
  begin(grid, boundsOfFrustum(camera_, pose));
  if (reach().isEmpty()) return;

  projection_.depths = image.depths.data();
  strips_.summarise(image);
  aim(grid, pose);
  forEachBlockById(reachInBlocks(), [&](const Index3& block) {
    if (mayBeInView(block)) add(block);
  });
}

BlockMask FrameView::seenThrough(const Index3& block, const BlockMask& wanted) const {
  const BlockMask inside = withinReach(block, wanted);
  if (!anyBit(inside)) return {};
  const Eigen::Vector3f first = firstVoxelOf(block);
  const DepthBounds bounds = strips_.boundsIn(pixelsUnder(first));
  const bool hidden = first.x() + corners_[0].minCoeff() - kSlack >= bounds.farthest;
  return hidden ? BlockMask{} : projectBlock(projection_, first, bounds, inside);
}

void FrameView::aim(const Grid& grid, const Pose& pose) {
  const Eigen::Matrix3d to_body = pose.orientation.toRotationMatrix().transpose();
  const Vec3 offset = offsetOfReach(grid, pose.position);
  grid_offset_ = offset.cast<float>();
  voxel_size_ = static_cast<float>(grid.voxelSize());
  origin_ = (to_body * offset).cast<float>();

  const Eigen::Matrix3f steps = (to_body * grid.voxelSize()).cast<float>();
  block_steps_ = steps * kBlockSide;
  projection_.slices.set(steps);
  for (int axis = 0; axis < 3; ++axis) {
    for (int i = 0; i < 8; ++i) {
      const Index3 corner(i & 1, (i >> 1) & 1, i >> 2);
      corners_[axis][i] = kLastVoxel * steps.row(axis).dot(corner.cast<float>());
    }
  }
  side_margins_ = (kLastVoxel * (sides_ * steps).cwiseMax(0.0F).rowwise().sum()).array() + kSlack;
}

/// The voxel's centre in the camera's frame.
Eigen::Vector3f FrameView::firstVoxelOf(const Index3& block) const {
  const Eigen::Vector3f place = (block - reachInBlocks().min()).cast<float>();
  return origin_ + block_steps_ * place;
}

/// False if the block is outside the frustum or out of range.
bool FrameView::mayBeInView(const Index3& block) const {
  if ((sides_ * firstVoxelOf(block) + side_margins_).minCoeff() < 0.0F) return false;
  const Eigen::Array3f place = (block - reachInBlocks().min()).cast<float>();
  const Eigen::Array3f low = grid_offset_ + place * (kBlockSide * voxel_size_);
  const Eigen::Array3f gap = (low.max(-low - kLastVoxel * voxel_size_) - kSlack).max(0.0F);
  return gap.square().sum() <= projection_.squared_range;
}

Eigen::AlignedBox2i FrameView::pixelsUnder(const Eigen::Vector3f& first) const {
  const Eigen::Vector2i last(camera_.width - 1, camera_.height - 1);
  const Corners depths = corners_[0] + first.x();
  // Close to the camera's plane, rounding moves a corner by many pixels.
  if (depths.minCoeff() < voxel_size_) return {Eigen::Vector2i::Zero(), last};
  const Corners inverse = 1.0F / depths;
  const Corners left = (corners_[1] + first.y()) * inverse * projection_.column_scale;
  const Corners up = (corners_[2] + first.z()) * inverse * projection_.row_scale;
  const Eigen::Array2f centre = 0.5F * (last.array() + 1).cast<float>();
  const auto pixel = [&](const Eigen::Array2f& place) -> Eigen::Vector2i {
    return place.cast<int>().max(0).min(last.array());
  };
  return {pixel(centre - Eigen::Array2f(left.maxCoeff(), up.maxCoeff()) - 1.0F),
          pixel(centre - Eigen::Array2f(left.minCoeff(), up.minCoeff()) + 1.0F)};
}

}  // namespace racer
