#pragma once

#include "scenes/world/world.hpp"

namespace racer {

/// Whether the straight line between two points runs through more than `metres` of obstacles.
bool crossesMoreSolidThan(double metres, const World& world, const Vec3& from, const Vec3& to);

}  // namespace racer
