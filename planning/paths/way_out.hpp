#pragma once

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// How many metres of a way must have been seen before a drone leaves its start.
inline constexpr double kWayOut = 0.8;

/// Whether the camera has shown that much in the direction of `way`, as wide as a drone's body.
bool hasSeenWayOut(const OccupancyMap& map, const Vec3& from, const Vec3& way);

}  // namespace racer
