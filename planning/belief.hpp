#pragma once

#include <vector>

#include "mapping/distance/distance_field.hpp"
#include "planning/frontiers/frontier_map.hpp"
#include "planning/paths/path_search.hpp"

namespace racer {

/// One drone's map, the structures that follow from it, and its record with the frontiers.
struct Belief {
  Belief(const Box& box, const MapParams& map_params, const FrontierParams& frontier_params,
         const PathParams& path_params, const Limits& limits = {}, const FieldOfView& view = {})
      : map(box, map_params),
        field(map),
        worth(map, {frontier_params.thoroughness,
                    scaledToBox(frontier_params, map.grid().bounds()).pocket_volume,
                    path_params.clearance, limits, view}),
        frontiers(map, pursuits, worth, frontier_params),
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

  /// Whether the cluster is worth planning for now.
  [[nodiscard]] bool isLive(const Cluster& cluster, Tick now) const {
    return worth.isWorthwhile(cluster, pursuits.wastedFlights(cluster)) &&
           !pursuits.isResting(cluster, now);
  }
  /// Whether this drone's own failures are what keeps it from the cluster.
  [[nodiscard]] bool hasDropped(const Cluster& cluster, Tick now) const {
    return pursuits.isResting(cluster, now) ||
           (pursuits.wastedFlights(cluster) > 0 && !isLive(cluster, now));
  }
  /// For a drone that is out of work: returns whether smaller visits now count.
  bool settleForLess() {
    if (!worth.lowerPrice()) return false;
    frontiers.reconsiderIgnored();
    return true;
  }

  OccupancyMap map;
  DistanceField field;
  PursuitLog pursuits;
  VisitWorth worth;
  FrontierMap frontiers;
  PathSearch paths;
};

}  // namespace racer
