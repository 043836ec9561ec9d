#pragma once

#include "core/vehicle.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// How many metres of a way must have been seen before a drone leaves its start. From there on, the
/// camera's view is wide and tall enough to fly in.
inline double wayOutLength(double body_radius) { return 0.8 + 2.3 * excessRadius(body_radius); }

/// Whether the camera has shown that much in the direction of `way`, as wide as a drone's body.
bool hasSeenWayOut(const OccupancyMap& map, const Vec3& from, const Vec3& way, double body_radius);

}  // namespace racer
