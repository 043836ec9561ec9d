#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "core/bytes.hpp"
#include "core/clock.hpp"
#include "core/level_transform.hpp"

namespace racer {

/// A uniform cubic B-spline over (x, y, z, yaw) that ends at rest, and hovers there for ever.
class Trajectory {
 public:
  using ControlPoint = Eigen::Vector4d;
  static constexpr int kMaxControlPoints = 68;

  /// Repeats the last control point until three are equal, which brings the spline to rest.
  /// That must leave at most `kMaxControlPoints`.
  Trajectory(Tick start, double knot_span, std::vector<ControlPoint> control_points);
  static Trajectory hover(Tick start, const Viewpoint& viewpoint);

  [[nodiscard]] Tick start() const { return start_; }
  /// The first tick at rest.
  [[nodiscard]] Tick end() const { return end_; }
  /// Before the start, these give the start.
  [[nodiscard]] Setpoint at(Tick time) const;
  [[nodiscard]] Vec3 positionAt(Tick time) const;
  /// Position and velocity between ticks, `seconds` after the start.
  [[nodiscard]] std::pair<Vec3, Vec3> motionAfter(double seconds) const;
  /// Holds every position.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// No speed is higher.
  [[nodiscard]] double speedBound() const { return speed_bound_; }
  [[nodiscard]] double knotSpan() const { return knot_span_; }
  [[nodiscard]] const std::vector<ControlPoint>& controlPoints() const { return points_; }

  /// The same flight in another frame.
  [[nodiscard]] Trajectory movedBy(const LevelTransform& transform) const;

  /// At most 600 bytes. The start is sent relative to `now`, so clocks need not agree.
  void encode(Tick now, ByteWriter& writer) const;
  static std::optional<Trajectory> decode(Tick now, ByteReader& reader);

 private:
  struct Place {
    int span;
    double fraction;
  };

  [[nodiscard]] Place placeAfter(double seconds) const;
  /// The weighted sum of a span's control points, less the second of them.
  [[nodiscard]] ControlPoint blend(int span, const Eigen::Vector4d& weights) const;

  Tick start_;
  Tick end_;
  double knot_span_;
  std::vector<ControlPoint> points_;
  Box bounds_;
  double speed_bound_ = 0.0;
};

/// What a drone will fly: `current` until `next` starts.
struct FlightPlan {
  Trajectory current;
  std::optional<Trajectory> next;
  /// Metres of extra separation, for a plan that is guessed, or placed by an estimate.
  double doubt = 0.0;

  [[nodiscard]] const Trajectory& flownAt(Tick time) const {
    return next && time >= next->start() ? *next : current;
  }
  [[nodiscard]] const Trajectory& last() const { return next ? *next : current; }
  [[nodiscard]] Vec3 restingPlace() const { return last().positionAt(last().end()); }
  void moveBy(const LevelTransform& transform) {
    current = current.movedBy(transform);
    if (next) next = next->movedBy(transform);
  }
  /// Holds every position.
  [[nodiscard]] Box bounds() const { return current.bounds().merged(last().bounds()); }
};

}  // namespace racer
