#pragma once

#include <algorithm>
#include <cstdint>

#include "core/geometry.hpp"
#include "core/parameters.hpp"

namespace racer {

/// A LiDAR that turns about the z axis of its frame, with the middle of its view along x.
struct LidarParams {
  double horizontal_fov_deg = 360.0;
  double lowest_deg = -7.0;
  double highest_deg = 52.0;
  int rings = 0;
  double point_rate = 200000.0;
  double range = 15.0;
  double rate = 10.0;

  void declare(ParameterList& list) {
    list.add("horizontal_fov_deg", horizontal_fov_deg, "deg", {20, 360}, "Width of the view");
    list.add("lowest_deg", lowest_deg, "deg", {-75, 0}, "Elevation of the view's lower edge");
    list.add("highest_deg", highest_deg, "deg", {0, 75}, "Elevation of the view's upper edge");
    list.add("rings", rings, "", {0, 256},
             "Lasers at fixed, even elevations; 0 is a pattern that does not repeat");
    list.add("point_rate", point_rate, "1/s", {1e4, 1e7}, "Rays a second");
    list.add("range", range, "m", {2, 120}, "How far a ray reaches");
    list.add("rate", rate, "Hz", {2, 50}, "Scans a second; a drone thinks once a scan");
  }

  bool operator==(const LidarParams&) const = default;
  [[nodiscard]] bool isAllRound() const { return horizontal_fov_deg == 360.0; }
};

/// The directions of one scan's rays: even steps of azimuth and elevation, in radians. Column 0 is
/// on the left and row 0 at the top.
struct RayLattice {
  int columns = 0;
  int rows = 0;
  double left = 0.0;
  double top = 0.0;
  double column_step = 0.0;
  double row_step = 0.0;
  /// The first column follows the last.
  bool wraps = false;

  [[nodiscard]] double azimuth(int column) const { return left - column * column_step; }
  [[nodiscard]] double elevation(int row) const { return top - row * row_step; }
  /// Calls `visit(first, last)` for the one or two runs that columns make if they pass an end.
  template <class Visitor>
  void forEachRunOf(int first, int last, Visitor&& visit) const {
    if (first < 0) visit(first + columns, std::min(last, -1) + columns);
    if (last >= 0 && first < columns) visit(std::max(first, 0), std::min(last, columns - 1));
    if (last >= columns) visit(std::max(first, columns) - columns, last - columns);
  }
  /// Of unit length.
  [[nodiscard]] Vec3 ray(int column, int row) const {
    return math::cos(elevation(row)) * levelDirection(azimuth(column)) +
           math::sin(elevation(row)) * Vec3::UnitZ();
  }
};

/// Throws InputError for values that are out of range or do not go together.
void checkLidar(const LidarParams& lidar);

/// Each scan shifts the lattice by a share of a step, into the largest gap that earlier ones have
/// left. Rings shift in azimuth only.
RayLattice latticeOf(const LidarParams& lidar, std::int64_t scan);

}  // namespace racer
