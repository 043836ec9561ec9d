#pragma once

#include <functional>
#include <utility>

#include "estimation/team_fixes.hpp"

namespace racer {

/// One drone's decentralised state estimator, after Omni-Swarm (Xu et al., 2022). Every drone
/// solves the whole team's graph for itself, from its own measurements and those that it has heard.
class Estimator {
 public:
  /// Whether the map shows a clear line between two places of the own odometry frame.
  using ClearLine = std::function<bool(const Vec3&, const Vec3&)>;

  /// Without a solver it takes no measurements, and believes the odometry and the starts.
  Estimator(int id, std::span<const Viewpoint> starts, const EstimatorParams& params,
            GraphSolver solver);

  /// Begins a frame with the own odometry. Returns whether that is a keyframe.
  bool advance(Tick now, const VehicleState& odometry);
  /// The ways to the detections are along the odometry's axes.
  void measure(std::span<const Vec3> detections, std::span<const RadioRange> ranges,
               const ClearLine& is_clear);
  /// One of its own.
  void note(const Measurement& measurement);
  /// Those since the last call, for the team.
  std::vector<Measurement> takeMeasurements() { return std::exchange(untold_, {}); }
  /// Ends a frame, and returns whether it solved the graph.
  bool solveIfDue(Tick now);

  /// Both are of a teammate.
  void hear(Tick now, const OdometryBeacon& beacon);
  void hear(const Trackpoint& keyframe, std::span<const Measurement> measurements);

  [[nodiscard]] const Trackpoint& ownPoint() const { return own_; }
  /// From the own odometry frame to the common one.
  [[nodiscard]] const LevelTransform& ownFrame() const {
    return keyframes().last(own_.drone).frame;
  }
  [[nodiscard]] const Keyframes& keyframes() const { return graph_.keyframes(); }
  /// Of each keyframe against the drone's last. Valid from a solve until a keyframe is added.
  [[nodiscard]] std::span<const Uncertainty> uncertainties() const { return uncertainties_; }
  [[nodiscard]] const TeamFixes& team() const { return team_; }

 private:
  EstimatorParams params_;
  bool takes_measurements_;
  PoseGraph graph_;
  std::vector<Uncertainty> uncertainties_;
  TeamFixes team_;
  Trackpoint own_;
  double speed_ = 0.0;
  std::optional<Tick> advanced_at_;
  double keyframe_flown_ = 0.0;
  Tick solve_due_ = 0;
  std::vector<Measurement> untold_;
};

}  // namespace racer
