#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "core/vehicle.hpp"

namespace racer {

/// Weights of the four control points that shape a span of a uniform cubic B-spline. The
/// derivatives are for a knot span of 1, and `u` runs from 0 to 1 over the span.
using Stencil = Eigen::Vector4d;

inline Stencil positionStencil(double u) {
  const double w = 1.0 - u;
  return Stencil(w * w * w, 4.0 + u * u * (3.0 * u - 6.0), 4.0 + w * w * (3.0 * w - 6.0),
                 u * u * u) *
         (1.0 / 6.0);
}
inline Stencil velocityStencil(double u) {
  const double w = 1.0 - u;
  return 0.5 * Stencil(-w * w, u * (3.0 * u - 4.0), w * (4.0 - 3.0 * w), u * u);
}
inline Stencil accelerationStencil(double u) { return {1.0 - u, 3.0 * u - 2.0, 1.0 - 3.0 * u, u}; }
inline Stencil jerkStencil() { return {-1.0, 3.0, -3.0, 1.0}; }

/// A state fixes this many control points at each end of a spline.
inline constexpr int kEndPoints = 3;

/// The control points with which a spline starts in the given state.
template <class T>
std::array<T, kEndPoints> startPoints(const T& value, const T& rate, const T& acceleration,
                                      double knot_span) {
  const T bend = acceleration * (square(knot_span) / 6.0);
  return {value - rate * knot_span + 2.0 * bend, value - bend,
          value + rate * knot_span + 2.0 * bend};
}

/// The longest step after which steps that shrink by `decrement` each cover just `distance`.
inline double stoppableStep(double distance, double decrement) {
  const double later = std::floor((std::sqrt(1.0 + 8.0 * distance / decrement) - 1.0) / 2.0);
  return distance / (later + 1.0) + decrement * later / 2.0;
}

/// The position part of a trajectory in the making.
struct PositionSpline {
  double knot_span = 0.0;
  std::vector<Vec3> points;

  static PositionSpline startingAt(const Setpoint& from, double knot_span) {
    const auto first = startPoints(from.position, from.velocity, from.acceleration, knot_span);
    return {knot_span, {first.begin(), first.end()}};
  }

  [[nodiscard]] int size() const { return static_cast<int>(points.size()); }
  [[nodiscard]] int spans() const { return size() - kEndPoints; }
  [[nodiscard]] double duration() const { return spans() * knot_span; }
  [[nodiscard]] Vec3 lastStep() const { return points.back() - points[points.size() - 2]; }
};

}  // namespace racer
