#pragma once

#include <algorithm>

#include "planning/trajectory/spline_metric.hpp"

namespace racer {

/// A vector that a penalty looks at, such as a position or an acceleration.
struct Probe {
  /// It is `stencil` applied to the control points of this span.
  int span;
  const Stencil& stencil;
  /// Its derivative by the log knot span, with all control points held.
  Vec3 drift;
};

/// The penalty weight × max(0, excess)², where the excess grows along the probed vector's `normal`.
struct Penalty {
  double weight;
  double excess;
  Vec3 normal;
  /// The curvature of the excess across its normal.
  double bend = 0.0;
};

/// How the first control points move with the log knot span, as they keep the start state.
class StartDrift {
 public:
  StartDrift(const Setpoint& from, double knot_span)
      : drifts_(
            startPoints<Vec3>(Vec3::Zero(), from.velocity, 2.0 * from.acceleration, knot_span)) {}

  /// The probe's whole derivative by the log knot span.
  [[nodiscard]] Vec3 of(const Probe& probe) const {
    Vec3 drift = probe.drift;
    for (int i = probe.span; i < kEndPoints; ++i)
      drift += probe.stencil[i - probe.span] * drifts_[i];
    return drift;
  }

 private:
  std::array<Vec3, kEndPoints> drifts_;
};

/// Sums cost terms and their gradient.
class GradientSum {
 public:
  /// Penalties that are further than this from beginning need not be added.
  static constexpr double kForesight = 0.0;

  GradientSum(const StartDrift& start, int free_points, SplineVector& gradient)
      : start_(start), free_points_(free_points), gradient_(gradient) {
    gradient_.points.assign(free_points, Vec3::Zero());
    gradient_.log_span = 0.0;
  }

  [[nodiscard]] double cost() const { return cost_; }

  void addInLogSpan(double cost, double slope, double /*curvature*/) {
    cost_ += cost;
    gradient_.log_span += slope;
  }
  void addSquare(const Probe& probe, double weight, const Vec3& value) {
    cost_ += weight * value.squaredNorm();
    push(probe, 2.0 * weight * value);
  }
  void add(const Probe& probe, const Penalty& penalty) {
    if (penalty.excess <= 0.0) return;
    cost_ += penalty.weight * square(penalty.excess);
    push(probe, 2.0 * penalty.weight * penalty.excess * penalty.normal);
  }

 private:
  void push(const Probe& probe, const Vec3& slope) {
    gradient_.log_span += slope.dot(start_.of(probe));
    const int first = probe.span - kEndPoints;
    for (int i = std::max(0, -first); i < std::min(4, free_points_ - first); ++i) {
      gradient_.points[first + i] += probe.stencil[i] * slope;
    }
  }

  StartDrift start_;
  int free_points_;
  SplineVector& gradient_;
  double cost_ = 0.0;
};

/// Sums the curvature of the same terms.
class CurvatureSum {
 public:
  static constexpr double kForesight = 0.1;

  CurvatureSum(const StartDrift& start, SplineMetric& metric) : start_(start), metric_(metric) {}

  void addInLogSpan(double /*cost*/, double /*slope*/, double curvature) {
    metric_.addToLogSpan(curvature);
  }
  void addSquare(const Probe& probe, double weight, const Vec3& /*value*/) {
    push(probe, 2.0 * (weight + kDamping) * Eigen::Matrix3d::Identity());
  }
  void add(const Probe& probe, const Penalty& penalty) {
    if (penalty.excess <= -kForesight) return;
    const double share = 1.0 / (1.0 + square(std::min(0.0, penalty.excess) / kFade));
    const double across = std::max(0.0, penalty.excess) * penalty.bend;
    Eigen::Matrix3d curvature = (share - across) * penalty.normal * penalty.normal.transpose();
    curvature.diagonal().array() += across;
    push(probe, 2.0 * penalty.weight * curvature);
  }

 private:
  /// Curvature beyond the true one, which keeps a step short where no penalty acts.
  static constexpr double kDamping = 0.1;
  /// A penalty that is this far from beginning counts half.
  static constexpr double kFade = 0.02;

  void push(const Probe& probe, const Eigen::Matrix3d& curvature) {
    metric_.add(probe.span - kEndPoints, probe.stencil, start_.of(probe), curvature);
  }

  StartDrift start_;
  SplineMetric& metric_;
};

}  // namespace racer
