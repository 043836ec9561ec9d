#include "planning/paths/way_out.hpp"

#include <algorithm>

namespace racer {

bool hasSeenWayOut(const OccupancyMap& map, const Vec3& from, const Vec3& way, double body_radius) {
  const Vec3 aside = body_radius * Vec3::UnitZ().cross(way).normalized();
  const Vec3 ahead = wayOutLength(body_radius) * way.normalized();
  const std::array<Vec3, 4> corners = {ahead + aside, ahead - aside, 0.6 * ahead + aside,
                                       0.6 * ahead - aside};
  return std::ranges::none_of(corners, [&](const Vec3& offset) {
    const Index3 voxel = map.grid().voxelAt(from + offset);
    return map.grid().contains(voxel) && map.at(voxel) == Occupancy::kUnknown;
  });
}

}  // namespace racer
