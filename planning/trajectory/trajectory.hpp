#pragma once

#include <optional>
#include <vector>

#include "core/bytes.hpp"
#include "core/clock.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// A uniform cubic B-spline over (x, y, z, yaw) that ends at rest, and hovers there for ever.
class Trajectory {
 public:
  using ControlPoint = Eigen::Vector4d;

  Trajectory(Tick start, double knot_span, std::vector<ControlPoint> control_points);
  static Trajectory hover(Tick start, const Viewpoint& viewpoint);

  [[nodiscard]] Tick start() const;
  /// The first tick at rest.
  [[nodiscard]] Tick end() const;
  /// Before the start, these give the start.
  [[nodiscard]] Setpoint at(Tick time) const;
  [[nodiscard]] Vec3 positionAt(Tick time) const;
  /// Holds every position.
  [[nodiscard]] const Box& bounds() const;

  /// At most 600 bytes. The start is sent relative to `now`, so clocks need not agree.
  void encode(Tick now, ByteWriter& writer) const;
  static std::optional<Trajectory> decode(Tick now, ByteReader& reader);
};

/// What a drone will fly: `current` until `next` starts.
struct FlightPlan {
  Trajectory current;
  std::optional<Trajectory> next;

  [[nodiscard]] const Trajectory& flownAt(Tick time) const {
    return next && time >= next->start() ? *next : current;
  }
  [[nodiscard]] const Trajectory& last() const { return next ? *next : current; }
};

}  // namespace racer
