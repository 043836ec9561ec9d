#pragma once

#include <string_view>
#include <vector>

#include "core/sensors/sensor.hpp"
#include "mapping/grid/map_params.hpp"
#include "scenes/scene.hpp"

namespace racer {

struct RecordedFrame {
  Pose pose;
  DepthImage image;
};

/// Every frame of one drone in a real mission.
struct RecordedFlight {
  Scene scene;
  SensorParams sensor;
  MapParams map;
  std::vector<RecordedFrame> frames;
};

/// Flies four drones through a preset and records the first. The LiDAR is a `mid360` cut at 10 m.
RecordedFlight recordFlight(std::string_view preset, SensorKind kind);

}  // namespace racer
