#pragma once

#include "core/depth_image.hpp"
#include "mapping/fusion/frame_hits.hpp"
#include "mapping/fusion/frame_view.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// Fusion never clears an occupied voxel as long as a pixel's diagonal at full range is shorter
/// than a voxel. Throws InputError otherwise, naming a resolution that would do.
void checkResolution(const CameraParams& camera, double voxel_size);

/// Replaces a width or a height of 0 by the usual one, or by as many more pixels as that check
/// needs.
CameraParams withImageSize(const CameraParams& asked, double voxel_size);

/// Adds depth frames to a map. Each voxel is updated at most once a frame: with a hit if a ray
/// ends in it, or else with a miss if the frame sees through it.
class DepthFusion {
 public:
  /// Throws InputError for a camera that fails `checkResolution`.
  DepthFusion(const CameraParams& camera, const MapParams& params);

  /// The image must have the camera's size.
  void fuse(const DepthImage& image, const Pose& pose, OccupancyMap& map);

 private:
  SensorModel model_;
  FrameView view_;
  FrameHits hits_;
};

}  // namespace racer
