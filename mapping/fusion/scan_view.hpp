#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "core/grid.hpp"
#include "core/sensors/ray_table.hpp"

namespace racer {

/// Calls `visit(Index3)` for every block in the box, by rising id.
template <class Visitor>
void forEachBlockById(const IndexBox& blocks, Visitor&& visit) {
  const auto turned = [](const Index3& block) { return Index3(block.z(), block.x(), block.y()); };
  forEachIndex({turned(blocks.min()), turned(blocks.max())},
               [&](const Index3& at) { visit(Index3(at.y(), at.z(), at.x())); });
}

/// A ray that returns from further away than this marks no obstacle.
inline float depthLimit(double range, const Grid& grid) {
  return static_cast<float>(range + grid.voxelSize());
}

/// Finds the voxels that one frame of a sensor sees through, for fusion and the referee alike.
/// With exact depths, none of them is occupied. A depth of zero or NaN shows nothing.
class ScanView {
 public:
  ScanView() = default;
  ScanView(const ScanView&) = delete;
  ScanView& operator=(const ScanView&) = delete;
  virtual ~ScanView() = default;

  /// The pose is the sensor's. The image must have its size, and outlive the calls of
  /// `seenThrough`.
  virtual void set(const Grid& grid, const DepthImage& image, const Pose& pose) = 0;
  /// Takes time only for the wanted voxels. No bit is set outside the grid.
  [[nodiscard]] virtual BlockMask seenThrough(const Index3& block,
                                              const BlockMask& wanted) const = 0;

  /// The blocks that may be in view, by rising id.
  [[nodiscard]] const std::vector<Index3>& blocks() const { return blocks_; }
  /// Whole blocks around all that the rays reach, cut to the grid. May be empty.
  [[nodiscard]] const IndexBox& reach() const { return reach_; }
  [[nodiscard]] const RayTable& rays() const { return rays_; }

 protected:
  void setRays(RayTable rays) { rays_ = std::move(rays); }
  /// Throws std::invalid_argument for an image of another size.
  static void checkSize(const DepthImage& image, int width, int height);
  /// Begins a frame whose rays stay in `box`, with no blocks yet.
  void begin(const Grid& grid, const Box& box);
  void add(const Index3& block) { blocks_.push_back(block); }
  [[nodiscard]] const IndexBox& reachInBlocks() const { return reach_blocks_; }
  /// Metres from `position` to the centre of the reach's first voxel. All that is kept in floats is
  /// relative to the sensor, since the box may be far from the origin.
  [[nodiscard]] Vec3 offsetOfReach(const Grid& grid, const Vec3& position) const {
    return (reach_.min().cast<double>().array() + 0.5 - grid.toVoxelUnits(position).array()) *
           grid.voxelSize();
  }
  [[nodiscard]] BlockMask withinReach(const Index3& block, const BlockMask& wanted) const;

 private:
  RayTable rays_;
  IndexBox reach_;
  IndexBox reach_blocks_;
  std::vector<Index3> blocks_;
};

std::unique_ptr<ScanView> makeScanView(const SensorParams& sensor);

}  // namespace racer
