#pragma once

#include <string_view>
#include <vector>

#include "core/sensors/depth_image.hpp"
#include "mapping/grid/map_params.hpp"
#include "scenes/scene.hpp"

namespace racer {

struct RecordedFrame {
  Pose pose;
  DepthImage image;
};

/// Every camera frame of one drone in a real mission.
struct RecordedFlight {
  Scene scene;
  CameraParams camera;
  MapParams map;
  std::vector<RecordedFrame> frames;
};

/// Flies four drones through a preset with the default settings, and records the first.
RecordedFlight recordFlight(std::string_view preset);

}  // namespace racer
