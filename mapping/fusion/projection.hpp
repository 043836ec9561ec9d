#pragma once

#include <array>
#include <vector>

#include "core/grid.hpp"
#include "core/sensors/depth_image.hpp"

// The vector kernels behind FrameView.
namespace racer {

struct DepthBounds {
  float nearest = 0.0F;
  float farthest = 0.0F;
};

/// How a block's voxels lie in a sensor's frame, in metres.
struct SliceSteps {
  /// For each coordinate, the step from a slice's first voxel to each of its voxels.
  alignas(64) std::array<std::array<float, 64>, 3> within{};
  Eigen::Vector3f to_next = Eigen::Vector3f::Zero();

  /// From the steps of one voxel along the grid's axes.
  void set(const Eigen::Matrix3f& steps) {
    to_next = steps.col(2);
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = 0; i < 64; ++i) {
        within[axis][i] = steps(axis, 0) * static_cast<float>(i & 7) +
                          steps(axis, 1) * static_cast<float>(i >> 3);
      }
    }
  }
};

/// One frame's camera. Points are in its frame, in metres.
struct Projection {
  const float* depths = nullptr;
  int width = 0;
  int height = 0;
  /// A point falls on column width / 2 - column_scale * y / x, and likewise for the row.
  float column_scale = 0.0F;
  float row_scale = 0.0F;
  float squared_range = 0.0F;
  SliceSteps slices;
};

/// Bounds the depths in any rectangle of an image. A pixel without a reading counts as zero.
class DepthStrips {
 public:
  /// Strips of fewer rows give closer bounds, which take longer to find.
  explicit DepthStrips(int strip_rows) : strip_rows_(strip_rows) {}

  void summarise(const DepthImage& image);
  /// Both corners are part of the rectangle, as (column, row). The bounds may be loose.
  [[nodiscard]] DepthBounds boundsIn(const Eigen::AlignedBox2i& pixels) const;

 private:
  int strip_rows_;
  int width_ = 0;
  // For each column of each strip of rows.
  std::vector<float> nearest_;
  std::vector<float> farthest_;
};

/// The wanted voxels whose centres are in view and nearer than their pixels' depths. `first` is
/// the centre of the block's first voxel, and `bounds` holds for all pixels that the block covers.
BlockMask projectBlock(const Projection& projection, const Eigen::Vector3f& first,
                       DepthBounds bounds, const BlockMask& wanted);

}  // namespace racer
