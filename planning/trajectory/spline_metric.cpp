#include "planning/trajectory/spline_metric.hpp"

#include <algorithm>

namespace racer {
namespace {

using Eigen::Matrix3d;

/// Keeps rounding from making a pivot negative.
constexpr double kLeastPivot = 1e-9;

/// L⁻¹ for m = L Lᵀ.
Matrix3d inverseCholesky(const Matrix3d& m) {
  const auto inverse_root = [](double pivot) {
    return 1.0 / std::sqrt(std::max(pivot, kLeastPivot));
  };
  const double x = inverse_root(m(0, 0));
  const double yx = m(1, 0) * x;
  const double zx = m(2, 0) * x;
  const double y = inverse_root(m(1, 1) - yx * yx);
  const double zy = (m(2, 1) - zx * yx) * y;
  const double z = inverse_root(m(2, 2) - zx * zx - zy * zy);
  Matrix3d inverse;
  inverse << x, 0.0, 0.0, -yx * x * y, y, 0.0, (yx * zy * y - zx) * x * z, -zy * y * z, z;
  return inverse;
}

}  // namespace

SplineMetric::SplineMetric(int free_points)
    : size_(free_points), rows_(free_points), border_(free_points, Vec3::Zero()) {
  for (auto& row : rows_) row.fill(Matrix3d::Zero());
}

void SplineMetric::add(int first, const Stencil& stencil, const Vec3& drift,
                       const Matrix3d& curvature) {
  const Vec3 coupling = curvature * drift;
  corner_ += drift.dot(coupling);
  const int begin = std::max(0, -first);
  for (int i = begin; i < std::min(kBand, size_ - first); ++i) {
    if (stencil[i] == 0.0) continue;
    border_[first + i] += stencil[i] * coupling;
    for (int j = begin; j <= i; ++j) rows_[first + i][i - j] += stencil[i] * stencil[j] * curvature;
  }
}

void SplineMetric::factorise() {
  for (int i = 0; i < size_; ++i) {
    auto& row = rows_[i];
    const int reach = std::min(i, kBand - 1);
    for (int k = reach; k > 0; --k) {
      Matrix3d block = row[k];
      for (int m = k + 1; m <= reach; ++m) {
        block.noalias() -= row[m] * rows_[i - k][m - k].transpose();
      }
      row[k].noalias() = block * rows_[i - k][0].transpose();
      row[0].noalias() -= row[k] * row[k].transpose();
    }
    row[0] = inverseCholesky(row[0]);
  }
  solveLower(border_);
  for (const Vec3& entry : border_) corner_ -= entry.squaredNorm();
  corner_ = std::sqrt(std::max(corner_, kLeastPivot));
}

void SplineMetric::solveLower(std::vector<Vec3>& values) const {
  for (int i = 0; i < size_; ++i) {
    Vec3 value = values[i];
    for (int k = std::min(i, kBand - 1); k > 0; --k) value.noalias() -= rows_[i][k] * values[i - k];
    values[i].noalias() = rows_[i][0] * value;
  }
}

void SplineMetric::toStep(std::span<const double> scaled, SplineVector& step) const {
  step.log_span = scaled.back() / corner_;
  step.points.resize(size_);
  for (int i = size_ - 1; i >= 0; --i) {
    Vec3 value = Vec3::Map(scaled.data() + std::ptrdiff_t{3} * i) - step.log_span * border_[i];
    for (int k = std::min(size_ - 1 - i, kBand - 1); k > 0; --k) {
      value.noalias() -= rows_[i + k][k].transpose() * step.points[i + k];
    }
    step.points[i].noalias() = rows_[i][0].transpose() * value;
  }
}

void SplineMetric::toScaledGradient(SplineVector& gradient, std::span<double> scaled) const {
  solveLower(gradient.points);
  for (int i = 0; i < size_; ++i) {
    Vec3::Map(scaled.data() + std::ptrdiff_t{3} * i) = gradient.points[i];
    gradient.log_span -= border_[i].dot(gradient.points[i]);
  }
  scaled.back() = gradient.log_span / corner_;
}

}  // namespace racer
