#include "mapping/fusion/depth_fusion.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/input_error.hpp"

namespace racer {
namespace {

/// What `camera.width` and `camera.height` accept.
Range allowedPixels(CameraParams camera) {
  ParameterList list;
  camera.declare(list);
  return std::ranges::find(list.all(), "width", &Parameter::key)->range;
}

}  // namespace

void checkResolution(const CameraParams& camera, double voxel_size) {
  const Eigen::Array2d view =
      2.0 * camera.range * Eigen::Array2d(camera.tanHalfWidth(), camera.tanHalfHeight());
  const double diagonal = math::hypot(view.x() / camera.width, view.y() / camera.height);
  if (diagonal < voxel_size) return;

  // Square pixels are the fewest that will do.
  const Range allowed = allowedPixels(camera);
  const Eigen::Array2d needed =
      ((std::numbers::sqrt2 / voxel_size * view).floor() + 1.0).max(allowed.min);
  const std::string width = formatNumber(needed.x());
  const std::string height = formatNumber(needed.y());
  const std::string remedy =
      needed.maxCoeff() <= allowed.max
          ? "set camera.width=" + width + " and camera.height=" + height + " or more, or"
          : "it would take " + width + " x " + height +
                " pixels, more than the camera can have, so";
  throw InputError("at the camera's range of " + formatNumber(camera.range) +
                   " m a pixel's diagonal is " + formatNumber(std::ceil(diagonal * 1e3) / 1e3) +
                   " m, so rays could miss a voxel of " + formatNumber(voxel_size) +
                   " m and the map would call an obstacle free; " + remedy +
                   " choose a shorter camera.range, a narrower view or a larger map.voxel_size");
}

DepthFusion::DepthFusion(const CameraParams& camera, const MapParams& params)
    : model_(params), view_(camera), hits_(camera) {
  checkResolution(camera, params.voxel_size);
}

void DepthFusion::fuse(const DepthImage& image, const Pose& pose, OccupancyMap& map) {
  const Grid& grid = map.grid();
  view_.set(grid, image, pose);
  const IndexBox& reach = view_.reach();
  if (reach.isEmpty()) return;
  map.prefetch(view_.blocks());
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
