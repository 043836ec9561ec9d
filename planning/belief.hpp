#pragma once

#include <vector>

#include "mapping/distance/distance_field.hpp"
#include "planning/frontiers/frontier_map.hpp"
#include "planning/paths/path_search.hpp"

namespace racer {

/// One drone's map, the structures that follow from it, and its record with the frontiers.
struct Belief {
  Belief(const Box& box, const MapParams& map_params, const FrontierParams& frontier_params,
         const PathParams& path_params)
      : map(box, map_params),
        field(map),
        frontiers(map, pursuits, frontier_params),
        paths(field, path_params) {}
  Belief(const Belief&) = delete;
  Belief& operator=(const Belief&) = delete;

  /// Passes the map's changes on to the other members, and returns them.
  std::vector<BlockChange> propagateChanges() {
    std::vector<BlockChange> changes = map.takeChanges();
    field.invalidate(changes);
    frontiers.invalidate(changes);
    return changes;
  }

  OccupancyMap map;
  DistanceField field;
  PursuitLog pursuits;
  FrontierMap frontiers;
  PathSearch paths;
};

}  // namespace racer
