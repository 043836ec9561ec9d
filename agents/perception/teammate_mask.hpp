#pragma once

#include <span>

#include "core/sensors/sensor.hpp"

namespace racer {

/// The image without the returns from drones at `detections`, in the body frame, so that they
/// leave no obstacle in the map. That is `image` itself if it holds none, and otherwise `spare`.
const DepthImage& withoutDrones(const SensorParams& sensor, const DepthImage& image,
                                std::span<const Vec3> detections, double body_radius,
                                DepthImage& spare);

}  // namespace racer
