#include "core/sensors/ray_table.hpp"

namespace racer {
namespace {

RayTable tableOfSize(int columns, int rows) {
  return {Eigen::ArrayXf::Ones(columns), Eigen::ArrayXf(columns), Eigen::ArrayXf(rows),
          Eigen::ArrayXf::Ones(rows)};
}

/// Calls `visit(i, cos, sin)` for falling angles. Turning on is far quicker than a sine for each.
template <class Visitor>
void forEachAngle(double first, double step, int count, Visitor&& visit) {
  const Vec3 turn = levelDirection(step);
  Vec3 at = levelDirection(first);
  for (int i = 0; i < count; ++i) {
    visit(i, at.x(), at.y());
    at = {at.x() * turn.x() + at.y() * turn.y(), at.y() * turn.x() - at.x() * turn.y(), 0.0};
  }
}

}  // namespace

RayTable raysOf(const CameraParams& camera) {
  RayTable table = tableOfSize(camera.width, camera.height);
  for (int i = 0; i < camera.width; ++i) table.lefts[i] = static_cast<float>(camera.ray(i, 0).y());
  for (int i = 0; i < camera.height; ++i) table.ups[i] = static_cast<float>(camera.ray(0, i).z());
  return table;
}

RayTable raysOf(const RayLattice& lattice) {
  RayTable table = tableOfSize(lattice.columns, lattice.rows);
  forEachAngle(lattice.left, lattice.column_step, lattice.columns,
               [&](int column, double cos, double sin) {
                 table.forwards[column] = static_cast<float>(cos);
                 table.lefts[column] = static_cast<float>(sin);
               });
  forEachAngle(lattice.top, lattice.row_step, lattice.rows, [&](int row, double cos, double sin) {
    table.ups[row] = static_cast<float>(sin / cos);
    table.lengths[row] = static_cast<float>(1.0 / cos);
  });
  return table;
}

}  // namespace racer
