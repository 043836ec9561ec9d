#pragma once

#include "mapping/fusion/projection.hpp"
#include "mapping/fusion/scan_view.hpp"

namespace racer {

/// A camera sees through the voxels whose centre is in the frustum, within range, and nearer than
/// the depth of its nearest pixel. That holds no obstacle as long as a pixel's diagonal at that
/// depth is shorter than a voxel's side; see `checkResolution`.
class FrameView final : public ScanView {
 public:
  explicit FrameView(const CameraParams& camera);

  void set(const Grid& grid, const DepthImage& image, const Pose& pose) override;
  [[nodiscard]] BlockMask seenThrough(const Index3& block, const BlockMask& wanted) const override;

 private:
  /// One coordinate of the eight corner voxels of a block.
  using Corners = Eigen::Array<float, 8, 1>;

  void aim(const Grid& grid, const Pose& pose);
  [[nodiscard]] Eigen::Vector3f firstVoxelOf(const Index3& block) const;
  [[nodiscard]] bool mayBeInView(const Index3& block) const;
  [[nodiscard]] Eigen::AlignedBox2i pixelsUnder(const Eigen::Vector3f& first) const;

  CameraParams camera_;
  Projection projection_;
  DepthStrips strips_;

  /// In the camera's frame: the centre of the reach's first voxel, and a block's step on each axis.
  Eigen::Vector3f origin_;
  Eigen::Matrix3f block_steps_;
  std::array<Corners, 3> corners_;
  /// The inward normals of the frustum's sides, and how far a block extends along each.
  Eigen::Matrix<float, 4, 3> sides_;
  Eigen::Vector4f side_margins_;
  /// Metres from the camera to the reach's first voxel, and a voxel's side, on the grid's axes.
  Eigen::Array3f grid_offset_;
  float voxel_size_ = 0.0F;
};

}  // namespace racer
