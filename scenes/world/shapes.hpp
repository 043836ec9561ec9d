#pragma once

#include <variant>

#include "scenes/world/world.hpp"

namespace racer {

/// With flat ends.
struct Cylinder {
  Vec3 from;
  Vec3 to;
  double radius = 0.0;
};

struct Sphere {
  Vec3 centre;
  double radius = 0.0;
};

/// An obstacle that a scene file adds.
using Solid = std::variant<Box, Cylinder, Sphere>;

Box boundsOf(const Solid& solid);

/// However thin the solid, it fills an unbroken layer or line of voxels.
void fillSolid(WorldBuilder& builder, const Solid& solid);

}  // namespace racer
