#pragma once

#include "core/parameters.hpp"
#include "estimation/measurements/measurement.hpp"

namespace racer {

/// The noise that the estimator assumes, whatever the world's is, and its budget.
struct EstimatorParams {
  double position_drift = 0.045;
  double yaw_drift = 0.01;
  double start_noise = 0.17;
  double start_yaw_noise = 0.05;
  double range_noise = 0.14;
  double obstructed_bias = 0.25;
  double obstructed_noise = 1.0;
  double detection_noise = 0.02;
  double detection_noise_per_metre = 0.005;
  double match_noise = 0.055;
  double match_yaw_noise = 0.023;
  double keyframe_spacing = 0.5;
  int keyframes = 100;
  int keyframes_per_drone = 25;
  double solve_interval = 1.0;
  int iterations = 3;

  void declare(ParameterList& list) {
    list.add("position_drift", position_drift, "m/sqrt(m)", {1e-3, 1}, "Of the odometry");
    list.add("yaw_drift", yaw_drift, "rad/sqrt(m)", {1e-4, 1}, "Of the odometry");
    list.add("start_noise", start_noise, "m", {1e-3, 10}, "Of a start, on each level axis");
    list.add("start_yaw_noise", start_yaw_noise, "rad", {1e-3, 1}, "Of a start's heading");
    list.add("range_noise", range_noise, "m", {0.01, 10}, "Of a range along a clear line");
    list.add("obstructed_bias", obstructed_bias, "m", {0, 10},
             "A range along any other line is taken to be this much too long");
    list.add("obstructed_noise", obstructed_noise, "m", {0.01, 100},
             "Its noise, which does not average out");
    list.add("detection_noise", detection_noise, "m", {1e-3, 1}, "Of a detection, on each axis");
    list.add("detection_noise_per_metre", detection_noise_per_metre, "", {0, 1},
             "Its growth with distance");
    list.add("match_noise", match_noise, "m", {1e-3, 10}, "Of a recognised place, on each axis");
    list.add("match_yaw_noise", match_yaw_noise, "rad", {1e-3, 1}, "Of its heading");
    list.add("keyframe_spacing", keyframe_spacing, "m", {0.1, 10}, "Flight between two keyframes");
    list.add("keyframes", keyframes, "", {10, 10000}, "The most that a drone's graph keeps");
    list.add("keyframes_per_drone", keyframes_per_drone, "", {3, 10000},
             "A large team's graph keeps this many for each drone instead");
    list.add("solve_interval", solve_interval, "s", {0.1, 60}, "Time between two solves");
    list.add("iterations", iterations, "", {1, 100}, "The most in one solve");
  }

  /// Square metres, on each axis.
  [[nodiscard]] double driftOver(double flown) const {
    return square(position_drift) * std::abs(flown);
  }
  [[nodiscard]] double yawDriftOver(double flown) const {
    return square(yaw_drift) * std::abs(flown);
  }
  [[nodiscard]] double varianceOf(const Measurement& measurement) const {
    using enum Measurement::Kind;
    if (measurement.kind == kDetection)
      return square(detection_noise + detection_noise_per_metre * measurement.way.norm());
    if (measurement.kind == kMatch) return square(match_noise);
    return square(measurement.kind == kRange ? range_noise : obstructed_noise);
  }
};

}  // namespace racer
