#pragma once

#include "core/geometry.hpp"
#include "core/random.hpp"

namespace racer {

/// Drawn in a fixed order, which a constructor's arguments would not be.
inline Vec3 normalVector(Random& random) {
  Vec3 vector;
  for (double& value : vector) value = random.normal();
  return vector;
}

}  // namespace racer
