#pragma once

#include "core/geometry.hpp"
#include "core/input_error.hpp"

namespace racer {

inline Vec3 roundedToMillimetres(const Vec3& position) {
  // Adding zero turns -0 into 0.
  return (position * 1000).array().round() / 1000 + 0.0;
}

/// "X,Y,Z", as the command line takes it.
inline std::string coordinatesText(const Vec3& position) {
  const Vec3 shown = roundedToMillimetres(position);
  return formatNumber(shown.x()) + "," + formatNumber(shown.y()) + "," + formatNumber(shown.z());
}

inline std::string coordinatesText(const Box& box) {
  return coordinatesText(box.min()) + "," + coordinatesText(box.max());
}

}  // namespace racer
