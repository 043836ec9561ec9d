#pragma once

#include "core/random.hpp"
#include "estimation/graph/pose_graph.hpp"

namespace racer {

inline Vec3 noiseOf(Random& random, double deviation) {
  return deviation * Vec3{random.normal(), random.normal(), random.normal()};
}

/// A drone that flies round a circle, on odometry that drifts as the estimator expects.
struct CirclingDrone {
  static constexpr double kStep = 0.5;

  struct Sample {
    Trackpoint point;
    Vec3 truth;
    /// Of the odometry's axes against the world's.
    double yaw_error = 0.0;
  };

  CirclingDrone(int id, const Vec3& centre, double radius, double metres, double drift_share = 1.0,
                const Viewpoint& start_error = {}) {
    Random random(1, "circling", id);
    const auto truth_at = [&](double flown) -> Vec3 {
      return centre + radius * levelDirection(flown / radius);
    };
    samples.push_back(
        {{id, 0.0, truth_at(0) + start_error.position}, truth_at(0), start_error.yaw});
    const double spread = drift_share * std::sqrt(kStep);
    while (samples.back().point.flown < metres) {
      Sample next = samples.back();
      next.point.flown += kStep;
      next.truth = truth_at(next.point.flown);
      next.yaw_error += spread * EstimatorParams().yaw_drift * random.normal();
      next.point.position += yawRotation(next.yaw_error) * (next.truth - samples.back().truth) +
                             noiseOf(random, spread * EstimatorParams().position_drift);
      samples.push_back(next);
    }
  }

  [[nodiscard]] Viewpoint start() const { return {samples.front().point.position}; }

  std::vector<Sample> samples;
};

/// Without noise.
inline Measurement measured(Measurement::Kind kind, const CirclingDrone::Sample& from,
                            const CirclingDrone::Sample& to) {
  Measurement measurement = {kind, from.point, to.point,
                             yawRotation(from.yaw_error) * (to.truth - from.truth),
                             from.yaw_error - to.yaw_error};
  if (measurement.isRange()) measurement.way = measurement.way.norm() * Vec3::UnitX();
  return measurement;
}

inline Vec3 placeOf(const PoseGraph& graph, const CirclingDrone::Sample& sample) {
  return graph.keyframes().frameAt(sample.point)(sample.point.position);
}

}  // namespace racer
