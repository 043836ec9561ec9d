#include "sim/mission_limits.hpp"

#include <algorithm>

namespace racer {
namespace {

double sizeOfView(const AgentParams& agent) {
  const auto& [camera, lidar, kind, pitch] = agent.sensor;
  const double range = agent.fieldOfView().range();
  if (kind == SensorKind::kCamera) {
    return square(range) * camera.horizontal_fov_deg * camera.vertical_fov_deg;
  }
  return square(range) * lidar.horizontal_fov_deg * (lidar.highest_deg - lidar.lowest_deg);
}

}  // namespace

double scaledTimeLimit(const Scene& scene, const AgentParams& agent) {
  const Vec3 size = scene.world->box().sizes();
  const double volume = size.x() * size.y() * std::max(size.z(), 2.0);
  const AgentParams usual;
  const double slow_flight =
      std::max({1.0, usual.limits.speed / agent.limits.speed,
                std::sqrt(usual.limits.acceleration / agent.limits.acceleration),
                usual.limits.yaw_rate / agent.limits.yaw_rate});
  const double small_view = std::max(1.0, sizeOfView(usual) / sizeOfView(agent));
  // A shaft is slow for its volume.
  const double climb = 10.0 * std::max(0.0, size.z() - 4.0);
  const auto drones = static_cast<double>(scene.starts.size());
  return std::ceil(slow_flight * small_view * (120.0 + climb + volume / std::sqrt(drones)));
}

bool outOfControl(const VehicleState& state, const Box& box) {
  constexpr double kFarthest = 1000.0;
  constexpr double kFastestSpin = 100.0;
  return !(box.squaredExteriorDistance(state.pose.position) < square(kFarthest) &&
           state.velocity.allFinite() &&
           state.angular_velocity.squaredNorm() < square(kFastestSpin));
}

}  // namespace racer
