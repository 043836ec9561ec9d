#include "mapping/depth_fusion.hpp"

namespace racer {

DepthFusion::DepthFusion(const CameraParams& camera, const MapParams& params)
    : model_(params), view_(camera), hits_(camera) {}

void DepthFusion::fuse(const DepthImage& image, const Pose& pose, OccupancyMap& map) {
  const Grid& grid = map.grid();
  view_.set(grid, image, pose);
  const IndexBox& reach = view_.reach();
  if (reach.isEmpty()) return;
  hits_.set(grid, reach, image, pose);

  // A ray can end in a block whose centres are all hidden, so the whole reach is visited.
  auto in_view = view_.blocks().begin();
  forEachBlockById({blockOf(reach.min()), blockOf(reach.max())}, [&](const Index3& block) {
    const BlockId id = grid.blockId(block);
    const BlockMask& hits = hits_.in(block);
    if (in_view != view_.blocks().end() && *in_view == block) {
      ++in_view;
      BlockMask undecided = map.surelyFree(id);
      for (int z = 0; z < kBlockSide; ++z) undecided[z] = ~(undecided[z] | hits[z]);
      map.observe(id, hits, view_.seenThrough(block, undecided), model_);
    } else if (anyBit(hits)) {
      map.observe(id, hits, {}, model_);
    }
  });
}

}  // namespace racer
