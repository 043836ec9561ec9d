#pragma once

#include "mapping/fusion/frame_hits.hpp"
#include "mapping/fusion/scan_view.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// Fusion never clears an occupied voxel as long as a pixel's diagonal at full range is shorter
/// than a voxel. Throws InputError otherwise, naming a resolution that would do.
void checkResolution(const CameraParams& camera, double voxel_size);

/// That check for a camera, and `checkLidar` for a LiDAR.
void checkSensor(const SensorParams& sensor, double voxel_size);

/// Replaces a width or a height of 0 by the usual one, or by as many more pixels as
/// `checkResolution` needs.
CameraParams withImageSize(const CameraParams& asked, double voxel_size);

/// Adds depth frames to a map. Each voxel is updated at most once a frame: with a hit if a ray
/// ends in it, or else with a miss if the frame sees through it.
class DepthFusion {
 public:
  /// Throws InputError for a sensor that fails `checkSensor`.
  DepthFusion(const SensorParams& sensor, const MapParams& params);

  /// The pose is the sensor's, and the image must have its size.
  void fuse(const DepthImage& image, const Pose& pose, OccupancyMap& map);

 private:
  SensorModel model_;
  std::unique_ptr<ScanView> view_;
  FrameHits hits_;
  /// More misses in a free voxel only guard it against noise. A LiDAR's view is too large for that,
  /// and its noise stays beside surfaces, so it confirms only the blocks that its rays end in.
  bool confirms_open_space_;
};

}  // namespace racer
