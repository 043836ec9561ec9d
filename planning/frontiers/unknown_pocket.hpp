#pragma once

#include "mapping/occupancy_map.hpp"
#include "planning/frontiers/cluster.hpp"

namespace racer {

/// Roughly how many cubic metres of unknown space lie behind a cluster. Stops counting at `enough`.
double unknownVolumeBehind(const Cluster& cluster, const OccupancyMap& map, double enough);

}  // namespace racer
