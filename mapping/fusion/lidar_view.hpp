#pragma once

#include "mapping/fusion/lidar_projection.hpp"
#include "mapping/fusion/scan_view.hpp"

namespace racer {

/// A LiDAR sees through a voxel if the ray nearest to its centre passes within half a voxel of that
/// centre, and returns from further away. So a ray has really crossed it, however sparse they are.
class LidarView final : public ScanView {
 public:
  explicit LidarView(const LidarParams& lidar);

  void set(const Grid& grid, const DepthImage& image, const Pose& pose) override;
  [[nodiscard]] BlockMask seenThrough(const Index3& block, const BlockMask& wanted) const override;

 private:
  [[nodiscard]] Box boundsOfScan(const Grid& grid, const DepthImage& image, const Pose& pose) const;
  [[nodiscard]] Eigen::Vector3f firstVoxelOf(const Index3& block) const;
  [[nodiscard]] std::size_t placeOf(const Index3& block) const;

  LidarParams lidar_;
  LidarProjection projection_;
  DepthStrips strips_;
  BlockLattice blocks_in_reach_;
  /// For the blocks of the reach, by rising id.
  std::vector<BlockSight> sights_;
};

}  // namespace racer
