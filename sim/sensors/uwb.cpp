#include "sim/sensors/uwb.hpp"

#include <algorithm>

#include "scenes/world/solid_depth.hpp"

namespace racer {

double measureRange(const UwbParams& params, const World& world, const Vec3& from, const Vec3& to,
                    Random& random) {
  double range = (to - from).norm() + params.noise * random.normal();
  if (params.wall_bias > 0.0) {
    const double solid = solidAlong(world, from, to, params.most_bias / params.wall_bias);
    range += std::min(params.most_bias, params.wall_bias * solid);
  }
  if (random.chance(params.outliers)) range += random.uniform(1.0, 5.0);
  return std::max(0.0, range);
}

}  // namespace racer
