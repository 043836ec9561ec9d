#include "sim/sensors/scanner.hpp"

#include "sim/sensors/camera.hpp"
#include "sim/sensors/lidar.hpp"

namespace racer {

std::unique_ptr<Scanner> makeScanner(const SensorParams& sensor) {
  if (sensor.isLidar()) return std::make_unique<Lidar>(sensor.lidar);
  return std::make_unique<Camera>(sensor.camera);
}

}  // namespace racer
