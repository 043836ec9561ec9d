#include "experiments/config/sensors.hpp"

#include <array>

namespace racer {
namespace {

constexpr std::array<std::string_view, 6> kSensorNames = {"camera", "d435", "mid360",
                                                          "vlp16",  "os0",  "avia"};

constexpr SensorParams lidarOf(const LidarParams& lidar) {
  return {.lidar = lidar, .kind = SensorKind::kLidar};
}

/// docs/sensors.md gives the sources.
constexpr std::array<SensorParams, kSensorNames.size()> kSensors = {{
    {},
    {.camera = {.horizontal_fov_deg = 87, .vertical_fov_deg = 58}},
    lidarOf({}),
    lidarOf({.lowest_deg = -15, .highest_deg = 15, .rings = 16, .point_rate = 3e5, .range = 100}),
    lidarOf(
        {.lowest_deg = -45, .highest_deg = 45, .rings = 128, .point_rate = 2621440, .range = 50}),
    lidarOf({.horizontal_fov_deg = 70.4,
             .lowest_deg = -38.6,
             .highest_deg = 38.6,
             .point_rate = 2.4e5,
             .range = 30}),
}};

}  // namespace

void applySensor(const Setting& setting, RunConfig& config) {
  const SensorParams& preset = kSensors[parseChoice(setting.key, setting.value, kSensorNames)];
  SensorParams& sensor = config.mission.agent.sensor;
  sensor.kind = preset.kind;
  if (preset.isLidar()) {
    sensor.lidar = preset.lidar;
    return;
  }
  CameraParams& camera = sensor.camera;
  if (camera.horizontal_fov_deg == preset.camera.horizontal_fov_deg &&
      camera.vertical_fov_deg == preset.camera.vertical_fov_deg) {
    return;
  }
  camera.horizontal_fov_deg = preset.camera.horizontal_fov_deg;
  camera.vertical_fov_deg = preset.camera.vertical_fov_deg;
  // A size that was chosen for another view may be too coarse for this one.
  camera.width = camera.height = 0;
}

}  // namespace racer
