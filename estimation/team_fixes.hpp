#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/clock.hpp"
#include "estimation/graph/pose_graph.hpp"

namespace racer {

/// A drone's odometry, as it broadcasts it in every frame.
struct OdometryBeacon {
  Trackpoint point;
  Vec3 velocity = Vec3::Zero();
  /// By the hearer's clock.
  Tick sent_at = 0;
};

/// Where a drone places its teammates, in its own odometry frame. The graph gives that once a
/// second. In between, a Kalman filter for each follows the detections, which it must first name.
class TeamFixes {
 public:
  struct Fix {
    /// From the teammate's odometry frame to the own one.
    LevelTransform frame;
    /// Of its place, in square metres on each axis.
    double variance = 0.0;
  };
  struct Sighting {
    Trackpoint teammate;
    /// Along the axes of the own odometry.
    Vec3 way;
  };

  TeamFixes(int id, std::span<const Viewpoint> starts, const EstimatorParams& params);

  void hear(Tick now, const OdometryBeacon& beacon);
  /// Begins a frame.
  void advance(Tick now, const Trackpoint& own);
  /// Corrects the fixes by those detections that can be only one teammate's, and returns them.
  std::vector<Sighting> name(std::span<const Vec3> ways, std::span<const RadioRange> ranges);
  /// After a solve. A teammate in sight stays where it is seen.
  void adopt(const Keyframes& keyframes, std::span<const Uncertainty> uncertainties);

  [[nodiscard]] const Fix& of(int drone) const { return teammates_[drone].fix; }
  /// In its own odometry frame, as of this frame. Empty if it has not been heard just now.
  [[nodiscard]] std::optional<Trackpoint> pointOf(int drone) const;
  /// The same in the own odometry frame.
  [[nodiscard]] std::optional<Vec3> placeOf(int drone) const {
    const std::optional<Trackpoint> point = pointOf(drone);
    return point ? std::optional(of(drone).frame(point->position)) : std::nullopt;
  }

 private:
  struct Teammate {
    Fix fix;
    OdometryBeacon beacon;
    Tick heard_at = kLongAgo;
    Tick seen_at = kLongAgo;
    /// Further variance, while a nameless detection keeps to its range. Its fix may be wrong.
    double suspicion = 0.0;
  };
  struct Candidate {
    Trackpoint point;
    Vec3 way;
    std::optional<double> range;
  };

  [[nodiscard]] double noiseOf(const Vec3& way) const;
  [[nodiscard]] double costOf(const Vec3& way, const Candidate& candidate) const;
  void correct(const Candidate& candidate, const Vec3& way);

  int id_;
  EstimatorParams params_;
  std::vector<Teammate> teammates_;
  Tick now_ = kLongAgo;
  Tick frame_ = 0;
  Trackpoint own_;
};

}  // namespace racer
