#pragma once

#include <algorithm>

#include "core/depth_image.hpp"

namespace racer {

/// Calls `visit(pixel, ray)` for every pixel whose ray may touch a ball in the body frame.
template <class Visitor>
void forEachPixelNearBall(const CameraParams& camera, const Vec3& centre, double radius,
                          Visitor&& visit) {
  const double far = centre.x() + radius;
  if (far <= 0.0 || centre.norm() - radius > camera.range) return;
  const double near = std::max(centre.x() - radius, 1e-3);
  // The half-open span of pixels under the ball's bounding cube.
  const auto span = [&](double across, double tan_half, int pixels) {
    const auto pixel = [&](double slope) {
      return std::clamp(0.5 * pixels * (1.0 - slope / tan_half), 0.0, static_cast<double>(pixels));
    };
    const double high = across + radius;
    const double low = across - radius;
    return std::pair(static_cast<int>(pixel(std::max(high / near, high / far))),
                     static_cast<int>(std::ceil(pixel(std::min(low / near, low / far)))));
  };
  const double tan_width = camera.tanHalfWidth();
  const double tan_height = camera.tanHalfHeight();
  const auto [first_column, end_column] = span(centre.y(), tan_width, camera.width);
  const auto [first_row, end_row] = span(centre.z(), tan_height, camera.height);
  const double column_step = 2.0 * tan_width / camera.width;
  for (int row = first_row; row < end_row; ++row) {
    const double up = tan_height * (1.0 - (2.0 * row + 1.0) / camera.height);
    for (int column = first_column; column < end_column; ++column) {
      visit(row * camera.width + column, Vec3(1.0, tan_width - column_step * (column + 0.5), up));
    }
  }
}

}  // namespace racer
