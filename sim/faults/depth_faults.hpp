#pragma once

#include "core/depth_image.hpp"
#include "core/random.hpp"
#include "sim/faults/fault_params.hpp"

namespace racer {

/// Adds a drone's body, at `centre` in the camera's body frame.
void drawDrone(const CameraParams& camera, const Vec3& centre, double radius, DepthImage& image);

[[nodiscard]] inline bool degradesDepth(const FaultParams& params) {
  return params.depth_noise > 0.0 || params.depth_dropout > 0.0;
}

/// Adds noise to each return, and turns dropped pixels into NaN.
void degradeDepth(const FaultParams& params, Random& random, DepthImage& image);

}  // namespace racer
