#pragma once

#include <vector>

#include "core/depth_image.hpp"
#include "core/grid.hpp"
#include "mapping/fusion/projection.hpp"

namespace racer {

/// Calls `visit(Index3)` for every block in the box, by rising id.
template <class Visitor>
void forEachBlockById(const IndexBox& blocks, Visitor&& visit) {
  const auto turned = [](const Index3& block) { return Index3(block.z(), block.x(), block.y()); };
  forEachIndex({turned(blocks.min()), turned(blocks.max())},
               [&](const Index3& at) { visit(Index3(at.y(), at.z(), at.x())); });
}

/// Finds the voxels that a depth frame sees through: those whose centre is in the frustum, within
/// range, and nearer than the depth of its nearest pixel. A depth of zero or NaN shows nothing.
///
/// With exact depths no occupied voxel is ever seen through, as long as a pixel's diagonal at that
/// depth is shorter than a voxel's side; see `checkResolution`.
class FrameView {
 public:
  explicit FrameView(const CameraParams& camera);

  /// The image must have the camera's size, and outlive the calls of `seenThrough`.
  void set(const Grid& grid, const DepthImage& image, const Pose& pose);

  /// The blocks that may be in view, by rising id.
  [[nodiscard]] const std::vector<Index3>& blocks() const { return blocks_; }
  /// Whole blocks around all that the camera can reach, cut to the grid. May be empty.
  [[nodiscard]] const IndexBox& reach() const { return reach_; }

  /// Takes time only for the wanted voxels. No bit is set outside the grid.
  [[nodiscard]] BlockMask seenThrough(const Index3& block, const BlockMask& wanted) const;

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

  IndexBox reach_;
  IndexBox reach_blocks_;
  /// In the body frame: the centre of the reach's first voxel, and a block's step on each axis.
  Eigen::Vector3f origin_;
  Eigen::Matrix3f block_steps_;
  std::array<Corners, 3> corners_;
  /// The inward normals of the frustum's sides, and how far a block extends along each.
  Eigen::Matrix<float, 4, 3> sides_;
  Eigen::Vector4f side_margins_;
  /// Metres from the camera to the reach's first voxel, and a voxel's side, on the grid's axes.
  Eigen::Array3f grid_offset_;
  float voxel_size_ = 0.0F;

  std::vector<Index3> blocks_;
};

}  // namespace racer
