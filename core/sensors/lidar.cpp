#include "core/sensors/lidar.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "core/sensors/depth_image.hpp"

namespace racer {
namespace {

constexpr double kLeastViewHeightDeg = 10.0;
constexpr double kMostRaysInAScan = 1e6;
/// The inverse of the plastic number, and its square. Their multiples spread evenly over a square.
constexpr double kColumnShift = 0.7548776662466927;
constexpr double kRowShift = 0.5698402909980532;

double shiftOf(std::int64_t scan, double step) {
  const double sum = 0.5 + static_cast<double>(scan) * step;
  return sum - std::floor(sum);
}

}  // namespace

void checkLidar(const LidarParams& lidar) {
  checked(lidar);
  if (lidar.highest_deg - lidar.lowest_deg < kLeastViewHeightDeg) {
    throw InputError("lidar.highest_deg must be at least " + formatNumber(kLeastViewHeightDeg) +
                     " above lidar.lowest_deg");
  }
  if (lidar.rings == 1) {
    throw InputError(
        "lidar.rings is 1, but one plane cannot clear the space around a drone; give 2 or more, "
        "or 0 for a pattern that does not repeat");
  }
  const double rays = lidar.point_rate / lidar.rate;
  const int columns = latticeOf(lidar, 0).columns;
  if (rays > kMostRaysInAScan || columns < CameraParams::kFewestPixels) {
    throw InputError("lidar.point_rate over lidar.rate gives " + formatNumber(std::round(rays)) +
                     " rays a scan, " + std::to_string(columns) +
                     " side by side; a scan needs at least " +
                     std::to_string(CameraParams::kFewestPixels) + " side by side, and at most " +
                     formatNumber(kMostRaysInAScan) + " in all");
  }
}

RayLattice latticeOf(const LidarParams& lidar, std::int64_t scan) {
  const double width = radians(lidar.horizontal_fov_deg);
  const double height = radians(lidar.highest_deg - lidar.lowest_deg);
  const double rays = lidar.point_rate / lidar.rate;
  RayLattice lattice{.rows = lidar.rings, .top = radians(lidar.highest_deg)};
  if (lidar.rings > 0) {
    lattice.row_step = height / std::max(1, lidar.rings - 1);
  } else {
    lattice.rows = std::max(2, static_cast<int>(std::lround(std::sqrt(rays * height / width))));
    lattice.row_step = height / lattice.rows;
    lattice.top -= shiftOf(scan, kRowShift) * lattice.row_step;
  }
  lattice.columns = std::max(1, static_cast<int>(std::lround(rays / lattice.rows)));
  lattice.column_step = width / lattice.columns;
  lattice.left = width / 2 - shiftOf(scan, kColumnShift) * lattice.column_step;
  lattice.wraps = lidar.isAllRound();
  return lattice;
}

}  // namespace racer
