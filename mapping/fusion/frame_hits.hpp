#pragma once

#include <cstdint>
#include <vector>

#include "mapping/fusion/scan_view.hpp"

namespace racer {

/// A frame's rays as the vector kernel takes them: from the reach's corner, in fractions of a
/// voxel.
struct RayFan {
  /// A point within one fraction of a face is on it. Floats resolve far finer than this.
  static constexpr int kFractionBits = 9;

  Eigen::Vector3f origin;
  /// A metre along each axis of the sensor.
  Eigen::Matrix3f axes;
  const float* forwards;
  const float* lefts;
  const float* ups;
  const float* lengths;
  float depth_limit;
  Index3 last_voxel;
  Index3 strides;
};

/// Finds the voxels in which the rays of a depth frame end.
///
/// An end point on a voxel's face counts for the voxel that the ray enters. One on an edge is
/// dropped, since rounding would decide between the voxels around it.
class FrameHits {
 public:
  explicit FrameHits(const SensorParams& sensor);

  /// `view` was set to the same frame, and its reach is not empty. End points outside that are
  /// dropped.
  void set(const Grid& grid, const ScanView& view, const DepthImage& image, const Pose& pose);

  /// The block must touch the reach.
  [[nodiscard]] const BlockMask& in(const Index3& block) const {
    return masks_[(block - first_block_).dot(strides_)];
  }

 private:
  SensorParams sensor_;

  Index3 first_block_ = Index3::Zero();
  Index3 strides_ = Index3::Zero();
  std::vector<BlockMask> masks_;
  std::vector<std::int32_t> scratch_;
};

}  // namespace racer
