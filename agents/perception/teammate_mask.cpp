#include "agents/perception/teammate_mask.hpp"

#include <limits>
#include <utility>

#include "core/ball_in_image.hpp"
#include "core/vehicle.hpp"

namespace racer {
namespace {

/// Allows for the detector's noise, and stops short of the walls that a drone flies beside.
constexpr double kMaskRadius = kBodyRadius + 0.07;

}  // namespace

const DepthImage& withoutDrones(const CameraParams& camera, const DepthImage& image,
                                std::span<const Vec3> detections, DepthImage& spare) {
  bool copied = false;
  for (const Vec3& centre : detections) {
    forEachPixelNearBall(camera, centre, kMaskRadius, [&](int pixel, const Vec3& ray) {
      const double depth = image.depths[pixel];
      if (!(std::abs(depth - centre.x()) < kMaskRadius)) return;
      if ((depth * ray - centre).squaredNorm() >= square(kMaskRadius)) return;
      if (!std::exchange(copied, true)) spare = image;
      spare.depths[pixel] = std::numeric_limits<float>::quiet_NaN();
    });
  }
  return copied ? spare : image;
}

}  // namespace racer
