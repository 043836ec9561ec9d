#pragma once

#include <array>
#include <span>
#include <vector>

#include "planning/trajectory/spline.hpp"

namespace racer {

/// A gradient or a step: one vector for each free control point, and one number for the logarithm
/// of the knot span.
struct SplineVector {
  std::vector<Vec3> points;
  double log_span = 0.0;
};

/// An estimate H = L Lᵀ of the cost's Hessian. The optimiser works on z = Lᵀ x, where the cost is
/// nearly round; on the control points themselves L-BFGS needs hundreds of steps.
/// H is block-banded, apart from the knot span's row.
class SplineMetric {
 public:
  explicit SplineMetric(int free_points);

  /// Adds the curvature of a cost in a vector y. It is a sum of four points from free point `first`
  /// on (those out of range are fixed), and changes with the log span at the rate `drift`.
  void add(int first, const Stencil& stencil, const Vec3& drift, const Eigen::Matrix3d& curvature);
  void addToLogSpan(double curvature) { corner_ += curvature; }

  /// Turns H into L. Call it once, between the adding and the mapping.
  void factorise();
  /// x = L⁻ᵀ z.
  void toStep(std::span<const double> scaled, SplineVector& step) const;
  /// ∂/∂z = L⁻¹ ∂/∂x. Overwrites `gradient`.
  void toScaledGradient(SplineVector& gradient, std::span<double> scaled) const;

 private:
  static constexpr int kBand = 4;

  void solveLower(std::vector<Vec3>& values) const;

  int size_;
  /// Block (i, i - k) is `rows_[i][k]`. Of L's diagonal blocks, the inverses are kept.
  std::vector<std::array<Eigen::Matrix3d, kBand>> rows_;
  std::vector<Vec3> border_;
  double corner_ = 0.0;
};

}  // namespace racer
