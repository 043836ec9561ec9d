#pragma once

#include "core/sensors/sensor.hpp"

namespace racer {

/// A frame's rays as the vector kernels take them. A pixel's ray is (forward, left, up) from its
/// column and its row, and its end point is that ray times its depth over its row's length.
struct RayTable {
  Eigen::ArrayXf forwards;
  Eigen::ArrayXf lefts;
  Eigen::ArrayXf ups;
  Eigen::ArrayXf lengths;
};

RayTable raysOf(const CameraParams& camera);
RayTable raysOf(const RayLattice& lattice);

}  // namespace racer
