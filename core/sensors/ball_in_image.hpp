#pragma once

#include <algorithm>
#include <vector>

#include "core/sensors/sensor.hpp"

namespace racer {

/// Calls `visit(pixel, ray)` for every pixel whose ray may touch a ball in the camera's frame.
/// The pixel's end point is its depth times that ray.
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

/// The same for a LiDAR's scan.
template <class Visitor>
void forEachPixelNearBall(const RayLattice& lattice, const Vec3& centre, double radius,
                          Visitor&& visit) {
  const auto half_angle = [&](double distance) {
    return distance > radius ? kPi / 2 - math::acos(radius / distance) : kPi;
  };
  const double across = centre.head<2>().norm();
  const double middle_row = (lattice.top - math::atan2(centre.z(), across)) / lattice.row_step;
  const double rows = half_angle(centre.norm()) / lattice.row_step;
  const int first_row = std::max(0, static_cast<int>(std::ceil(middle_row - rows)));
  const int end_row = std::min(lattice.rows, static_cast<int>(std::floor(middle_row + rows)) + 1);
  const double heading = headingOf(centre);
  const double half_width = half_angle(across);
  std::vector<Vec3> tilts;
  for (int row = first_row; row < end_row; ++row)
    tilts.push_back(levelDirection(lattice.elevation(row)));
  for (int column = 0; column < lattice.columns; ++column) {
    const double apart = std::abs(lattice.azimuth(column) - heading);
    if (std::min(apart, 2 * kPi - apart) > half_width) continue;
    const Vec3 level = levelDirection(lattice.azimuth(column));
    for (int row = first_row; row < end_row; ++row) {
      const Vec3& tilt = tilts[row - first_row];
      visit(row * lattice.columns + column, Vec3(tilt.x() * level + tilt.y() * Vec3::UnitZ()));
    }
  }
}

/// The same for a frame of any sensor, and a ball in the body's frame. Calls
/// `visit(pixel, ray, centre)`, with both vectors in the sensor's frame.
template <class Visitor>
void forEachPixelNearBall(const SensorParams& sensor, const DepthImage& image,
                          const Vec3& centre_in_body, double radius, Visitor&& visit) {
  const Vec3 centre = sensor.fromBody(centre_in_body);
  const auto with_centre = [&](int pixel, const Vec3& ray) { visit(pixel, ray, centre); };
  if (!sensor.isLidar()) {
    forEachPixelNearBall(sensor.camera, centre, radius, with_centre);
  } else if (centre.norm() - radius <= sensor.range()) {
    forEachPixelNearBall(latticeOf(sensor.lidar, image.number), centre, radius, with_centre);
  }
}

}  // namespace racer
