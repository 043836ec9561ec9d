#pragma once

#include "scenes/readers/map_file.hpp"
#include "tests/scenes/sample_maps.hpp"

namespace racer {

inline void expectBounds(const MapContents& map, const Vec3& min, const Vec3& max,
                         double tolerance = 1e-3) {
  const Box bounds = map.bounds();
  EXPECT_LT((bounds.min() - min).cwiseAbs().maxCoeff(), tolerance) << bounds.min().transpose();
  EXPECT_LT((bounds.max() - max).cwiseAbs().maxCoeff(), tolerance) << bounds.max().transpose();
}

/// The sum of the triangles' areas, each along its normal.
inline Vec3 facingArea(const MapContents& map) {
  Vec3 area = Vec3::Zero();
  for (const auto& [a, b, c] : map.triangles) area += (b - a).cross(c - a) / 2;
  return area;
}

class MapFixture : public testing::Test {
 protected:
  MapContents read(const std::string& name, std::string_view bytes,
                   std::optional<UpAxis> up = std::nullopt) {
    return readMap(folder.write(name, bytes), up);
  }
  std::string refusalOfFile(const std::string& name, std::string_view bytes) {
    return refusalOf([&] { read(name, bytes); });
  }

  ScratchFolder folder;
};

}  // namespace racer
