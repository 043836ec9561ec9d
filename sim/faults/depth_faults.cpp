#include "sim/faults/depth_faults.hpp"

#include <limits>

#include "core/ball_in_image.hpp"

namespace racer {

void drawDrone(const CameraParams& camera, const Vec3& centre, double radius, DepthImage& image) {
  forEachPixelNearBall(camera, centre, radius, [&](int pixel, const Vec3& ray) {
    const double along = ray.dot(centre);
    const double discriminant =
        square(along) - ray.squaredNorm() * (centre.squaredNorm() - square(radius));
    if (discriminant < 0.0) return;
    const double depth = (along - std::sqrt(discriminant)) / ray.squaredNorm();
    if (depth <= 0.0 || depth * ray.norm() > camera.range) return;
    image.depths[pixel] = std::min(image.depths[pixel], static_cast<float>(depth));
  });
}

void degradeDepth(const FaultParams& params, Random& random, DepthImage& image) {
  for (float& depth : image.depths) {
    if (params.depth_dropout > 0.0 && random.chance(params.depth_dropout)) {
      depth = std::numeric_limits<float>::quiet_NaN();
    } else if (params.depth_noise > 0.0 && std::isfinite(depth)) {
      depth += static_cast<float>(params.depth_noise * square(depth) * random.normal());
    }
  }
}

}  // namespace racer
