#include "sim/faults/depth_faults.hpp"

#include <limits>

#include "core/sensors/ball_in_image.hpp"

namespace racer {
namespace {

/// A LiDAR times its light, so its noise is the same at every range: a camera's at this distance.
constexpr double kLidarNoiseDistance = 2.0;

}  // namespace

void drawDrone(const SensorParams& sensor, const Vec3& centre_in_body, double radius,
               DepthImage& image) {
  forEachPixelNearBall(
      sensor, image, centre_in_body, radius, [&](int pixel, const Vec3& ray, const Vec3& centre) {
        const double along = ray.dot(centre);
        const double discriminant =
            square(along) - ray.squaredNorm() * (centre.squaredNorm() - square(radius));
        if (discriminant < 0.0) return;
        const double depth = (along - std::sqrt(discriminant)) / ray.squaredNorm();
        if (depth <= 0.0 || depth * ray.norm() > sensor.range()) return;
        image.depths[pixel] = std::min(image.depths[pixel], static_cast<float>(depth));
      });
}

void degradeDepth(const FaultParams& params, SensorKind kind, Random& random, DepthImage& image) {
  for (float& depth : image.depths) {
    if (params.depth_dropout > 0.0 && random.chance(params.depth_dropout)) {
      depth = std::numeric_limits<float>::quiet_NaN();
    } else if (params.depth_noise > 0.0 && std::isfinite(depth)) {
      const double distance = kind == SensorKind::kLidar ? kLidarNoiseDistance : depth;
      depth += static_cast<float>(params.depth_noise * square(distance) * random.normal());
    }
  }
}

}  // namespace racer
