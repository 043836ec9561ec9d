#include "sim/mission_limits.hpp"

#include <algorithm>

namespace racer {

double scaledTimeLimit(const Scene& scene, const AgentParams& agent) {
  const Vec3 size = scene.world->box().sizes();
  const double volume = size.x() * size.y() * std::max(size.z(), 2.0);
  const AgentParams usual;
  const double slow_flight =
      std::max({1.0, usual.limits.speed / agent.limits.speed,
                std::sqrt(usual.limits.acceleration / agent.limits.acceleration),
                usual.limits.yaw_rate / agent.limits.yaw_rate});
  const auto view_of = [](const CameraParams& camera) {
    return square(camera.range) * camera.horizontal_fov_deg * camera.vertical_fov_deg;
  };
  const double small_view = std::max(1.0, view_of(usual.camera) / view_of(agent.camera));
  const auto drones = static_cast<double>(scene.starts.size());
  return std::ceil(slow_flight * small_view * (120.0 + volume / std::sqrt(drones)));
}

bool outOfControl(const VehicleState& state, const Box& box) {
  constexpr double kFarthest = 1000.0;
  constexpr double kFastestSpin = 100.0;
  return !(box.squaredExteriorDistance(state.pose.position) < square(kFarthest) &&
           state.velocity.allFinite() &&
           state.angular_velocity.squaredNorm() < square(kFastestSpin));
}

}  // namespace racer
