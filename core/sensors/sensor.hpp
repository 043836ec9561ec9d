#pragma once

#include <array>

#include "core/sensors/depth_image.hpp"
#include "core/sensors/lidar.hpp"

namespace racer {

enum class SensorKind : std::uint8_t { kCamera, kLidar };

/// What a drone maps with. It sits at the body's centre.
struct SensorParams {
  static constexpr std::array<std::string_view, 2> kKinds = {"camera", "lidar"};

  CameraParams camera{};
  LidarParams lidar{};
  SensorKind kind = SensorKind::kCamera;
  double pitch_deg = 0.0;

  void declare(ParameterList& list) {
    list.add("sensor.kind", kind, kKinds, "Which of the next two groups the drones carry");
    list.add("sensor.pitch_deg", pitch_deg, "deg", {-45, 45},
             "Tilt of the mount; a positive one looks down");
    list.group("camera", camera);
    list.group("lidar", lidar);
  }

  [[nodiscard]] bool isLidar() const { return kind == SensorKind::kLidar; }
  [[nodiscard]] double range() const { return isLidar() ? lidar.range : camera.range; }
  [[nodiscard]] double rate() const { return isLidar() ? lidar.rate : camera.rate; }

  /// Turns the sensor's frame into the body's.
  [[nodiscard]] Eigen::Quaterniond mount() const {
    return {math::cos(radians(pitch_deg) / 2), 0.0, math::sin(radians(pitch_deg) / 2), 0.0};
  }
  [[nodiscard]] Pose poseOn(const Pose& body) const {
    return pitch_deg == 0.0 ? body : Pose{body.position, body.orientation * mount()};
  }
  /// A point of the body's frame, in the sensor's.
  [[nodiscard]] Vec3 fromBody(const Vec3& point) const {
    return pitch_deg == 0.0 ? point : Vec3(mount().conjugate() * point);
  }
};

}  // namespace racer
