#include "mapping/fusion/scan_view.hpp"

#include <stdexcept>

#include "mapping/fusion/frame_view.hpp"
#include "mapping/fusion/lidar_view.hpp"

namespace racer {
namespace {

IndexBox blocksAround(const Grid& grid, Box box) {
  if (!box.min().allFinite() || !box.max().allFinite() || box.isEmpty()) return {};
  // A ray ends on the near face of the voxel that it hits.
  box = Box(box.min().array() - grid.voxelSize(), box.max().array() + grid.voxelSize());
  box.clamp(grid.bounds());
  if (box.isEmpty()) return {};
  const IndexBox voxels = grid.voxelsIn(box);
  if (voxels.isEmpty()) return {};
  return IndexBox(voxelAtOffset(blockOf(voxels.min()), 0),
                  voxelAtOffset(blockOf(voxels.max()), kBlockVoxels - 1))
      .intersection(grid.allVoxels());
}

}  // namespace

void ScanView::checkSize(const DepthImage& image, int width, int height) {
  if (image.width != width || image.height != height ||
      std::ssize(image.depths) != std::ptrdiff_t{width} * height) {
    throw std::invalid_argument("the depth image does not have the sensor's size");
  }
}

void ScanView::begin(const Grid& grid, const Box& box) {
  blocks_.clear();
  reach_ = blocksAround(grid, box);
  reach_blocks_ = IndexBox(blockOf(reach_.min()), blockOf(reach_.max()));
}

BlockMask ScanView::withinReach(const Index3& block, const BlockMask& wanted) const {
  if (!reach_blocks_.contains(block) || !anyBit(wanted)) return {};
  if (reach_.contains(voxelAtOffset(block, kBlockVoxels - 1))) return wanted;
  BlockMask inside = maskOfBox(block, reach_);
  for (int z = 0; z < kBlockSide; ++z) inside[z] &= wanted[z];
  return inside;
}

std::unique_ptr<ScanView> makeScanView(const SensorParams& sensor) {
  if (sensor.isLidar()) return std::make_unique<LidarView>(sensor.lidar);
  return std::make_unique<FrameView>(sensor.camera);
}

}  // namespace racer
