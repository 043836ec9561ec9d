#include "agents/perception/teammate_mask.hpp"

#include <limits>
#include <utility>

#include "core/sensors/ball_in_image.hpp"

namespace racer {
namespace {

/// Allows for the detector's noise, and stops short of the walls that a drone flies beside.
constexpr double kMaskMargin = 0.07;

}  // namespace

const DepthImage& withoutDrones(const SensorParams& sensor, const DepthImage& image,
                                std::span<const Vec3> detections, double body_radius,
                                DepthImage& spare) {
  const double radius = body_radius + kMaskMargin;
  bool copied = false;
  for (const Vec3& detection : detections) {
    const double farthest = detection.norm() + radius;
    forEachPixelNearBall(
        sensor, image, detection, radius, [&](int pixel, const Vec3& ray, const Vec3& centre) {
          const double depth = image.depths[pixel];
          if (!(depth < farthest) || (depth * ray - centre).squaredNorm() >= square(radius)) return;
          if (!std::exchange(copied, true)) spare = image;
          spare.depths[pixel] = std::numeric_limits<float>::quiet_NaN();
        });
  }
  return copied ? spare : image;
}

}  // namespace racer
