#pragma once

#include "scenes/world/world.hpp"

namespace racer {

/// The metres of obstacles on the straight line between two points. It stops soon after `most`.
double solidAlong(const World& world, const Vec3& from, const Vec3& to, double most);

/// Whether the straight line between two points runs through more than `metres` of obstacles.
inline bool crossesMoreSolidThan(double metres, const World& world, const Vec3& from,
                                 const Vec3& to) {
  return (to - from).norm() > metres && solidAlong(world, from, to, metres) > metres;
}

}  // namespace racer
