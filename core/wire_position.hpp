#pragma once

#include "core/bytes.hpp"
#include "core/geometry.hpp"

namespace racer {

/// Positions travel as centimetres from the box's lowest corner.
inline void putPosition(ByteWriter& writer, const Vec3& position, const Box& box) {
  for (const double metres : Vec3((position - box.min()).cwiseMax(0.0))) {
    writer.putVarint(static_cast<std::uint64_t>(std::llround(100.0 * metres)));
  }
}

/// Always inside the box.
inline Vec3 getPosition(ByteReader& reader, const Box& box) {
  Vec3 offset;
  for (double& metres : offset) metres = 0.01 * static_cast<double>(reader.getVarint());
  return (box.min() + offset).cwiseMin(box.max());
}

}  // namespace racer
