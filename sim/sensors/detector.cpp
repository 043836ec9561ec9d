#include "sim/sensors/detector.hpp"

#include <algorithm>
#include <array>

#include "scenes/world/solid_depth.hpp"
#include "sim/faults/normal_vector.hpp"

namespace racer {
namespace {

/// Looks for the centre and four points of the outline.
bool bodyShows(const World& world, const Vec3& eye, const Vec3& centre, double radius) {
  const Vec3 way = (centre - eye).normalized();
  const Vec3 side = radius * way.unitOrthogonal();
  const Vec3 top = way.cross(side);
  const std::array<Vec3, 5> offsets = {Vec3::Zero(), side, -side, top, -top};
  return std::ranges::any_of(offsets, [&](const Vec3& offset) {
    return !crossesMoreSolidThan(0.0, world, eye, centre + offset);
  });
}

}  // namespace

std::vector<Vec3> detectDrones(const DetectorParams& params, const World& world, const Pose& pose,
                               std::span<const Vec3> others, double body_radius, Random& random) {
  std::vector<Vec3> detections;
  for (const Vec3& other : others) {
    const Vec3 offset = other - pose.position;
    if (offset.norm() >= params.range || !bodyShows(world, pose.position, other, body_radius))
      continue;
    if (params.misses > 0.0 && random.chance(params.misses)) continue;
    const double noise = params.noise + params.noise_per_metre * offset.norm();
    detections.emplace_back(pose.orientation.conjugate() * offset + noise * normalVector(random));
  }
  if (params.false_alarms > 0.0 && params.range > 0.0 && random.chance(params.false_alarms)) {
    const double distance = random.uniform(std::min(2.0 * body_radius, params.range), params.range);
    detections.emplace_back(distance *
                            normalVector(random).cwiseProduct(Vec3(1.0, 1.0, 0.2)).normalized());
  }
  std::ranges::stable_sort(detections, {}, [](const Vec3& offset) { return offset.norm(); });
  return detections;
}

}  // namespace racer
