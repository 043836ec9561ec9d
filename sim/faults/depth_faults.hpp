#pragma once

#include "core/random.hpp"
#include "core/sensors/sensor.hpp"
#include "sim/faults/fault_params.hpp"

namespace racer {

/// Adds a drone's body, at `centre` in the frame of the body that carries the sensor.
void drawDrone(const SensorParams& sensor, const Vec3& centre, double radius, DepthImage& image);

[[nodiscard]] inline bool degradesDepth(const FaultParams& params) {
  return params.depth_noise > 0.0 || params.depth_dropout > 0.0;
}

/// Adds noise to each return, and turns dropped pixels into NaN.
void degradeDepth(const FaultParams& params, SensorKind kind, Random& random, DepthImage& image);

}  // namespace racer
