#include "mapping/fusion/depth_fusion.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/input_error.hpp"

namespace racer {
namespace {

/// The width and height of the view at full range, in metres.
Eigen::Array2d viewAtRange(const CameraParams& camera) {
  return 2.0 * camera.range * Eigen::Array2d(camera.tanHalfWidth(), camera.tanHalfHeight());
}

double pixelDiagonal(const CameraParams& camera) {
  const Eigen::Array2d view = viewAtRange(camera);
  return math::hypot(view.x() / camera.width, view.y() / camera.height);
}

/// Square pixels are the fewest that will do.
Eigen::Array2d fewestPixels(const CameraParams& camera, double voxel_size) {
  return ((std::numbers::sqrt2 / voxel_size * viewAtRange(camera)).floor() + 1.0)
      .max(CameraParams::kFewestPixels);
}

}  // namespace

CameraParams withImageSize(const CameraParams& asked, double voxel_size) {
  const CameraParams usual;
  CameraParams camera = asked;
  if (asked.width == 0) camera.width = usual.width;
  if (asked.height == 0) camera.height = usual.height;
  if (pixelDiagonal(camera) < voxel_size) return camera;
  const Eigen::Array2i fewest =
      fewestPixels(camera, voxel_size).min(CameraParams::kMostPixels).cast<int>();
  if (asked.width == 0) camera.width = std::max(camera.width, fewest.x());
  if (asked.height == 0) camera.height = std::max(camera.height, fewest.y());
  // The other side may be given and coarse, or as fine as it can be.
  for (int* side :
       {asked.width == 0 ? &camera.width : nullptr, asked.height == 0 ? &camera.height : nullptr}) {
    while (side != nullptr && *side < CameraParams::kMostPixels &&
           pixelDiagonal(camera) >= voxel_size)
      ++*side;
  }
  return camera;
}

void checkResolution(const CameraParams& camera, double voxel_size) {
  if (std::min(camera.width, camera.height) < CameraParams::kFewestPixels) {
    throw InputError("camera.width and camera.height must be at least " +
                     std::to_string(CameraParams::kFewestPixels) + ", or 0 to have them chosen");
  }
  const double diagonal = pixelDiagonal(camera);
  if (diagonal < voxel_size) return;

  const Eigen::Array2d needed = fewestPixels(camera, voxel_size);
  const std::string width = formatNumber(needed.x());
  const std::string height = formatNumber(needed.y());
  const std::string remedy = needed.maxCoeff() <= CameraParams::kMostPixels
                                 ? "set camera.width=" + width + " and camera.height=" + height +
                                       " or more, or both to 0 to have them chosen, or"
                                 : "it would take " + width + " x " + height +
                                       " pixels, more than the camera can have, so";
  throw InputError("at the camera's range of " + formatNumber(camera.range) +
                   " m a pixel's diagonal is " + formatNumber(std::ceil(diagonal * 1e3) / 1e3) +
                   " m, so rays could miss a voxel of " + formatNumber(voxel_size) +
                   " m and the map would call an obstacle free; " + remedy +
                   " choose a shorter camera.range, a narrower view or a larger map.voxel_size");
}

void checkSensor(const SensorParams& sensor, double voxel_size) {
  if (sensor.isLidar()) return checkLidar(sensor.lidar);
  checkResolution(sensor.camera, voxel_size);
}

DepthFusion::DepthFusion(const SensorParams& sensor, const MapParams& params)
    : model_(params),
      view_(makeScanView(sensor)),
      hits_(sensor),
      confirms_open_space_(!sensor.isLidar()) {
  checkSensor(sensor, params.voxel_size);
}

void DepthFusion::fuse(const DepthImage& image, const Pose& pose, OccupancyMap& map) {
  const Grid& grid = map.grid();
  view_->set(grid, image, pose);
  const IndexBox& reach = view_->reach();
  if (reach.isEmpty()) return;
  map.prefetch(view_->blocks());
  hits_.set(grid, *view_, image, pose);

  // A ray can end in a block whose centres are all hidden, so the whole reach is visited.
  auto in_view = view_->blocks().begin();
  forEachBlockById({blockOf(reach.min()), blockOf(reach.max())}, [&](const Index3& block) {
    const BlockId id = grid.blockId(block);
    const BlockMask& hits = hits_.in(block);
    if (in_view != view_->blocks().end() && *in_view == block) {
      ++in_view;
      BlockMask undecided =
          confirms_open_space_ || anyBit(hits) ? map.surelyFree(id) : map.block(id).free;
      for (int z = 0; z < kBlockSide; ++z) undecided[z] = ~(undecided[z] | hits[z]);
      map.observe(id, hits, view_->seenThrough(block, undecided), model_);
    } else if (anyBit(hits)) {
      map.observe(id, hits, {}, model_);
    }
  });
}

}  // namespace racer
