#pragma once

#include "planning/frontiers/cluster.hpp"
#include "planning/frontiers/hidden_space.hpp"

namespace racer {

/// Measures the unknown space behind clusters, by a flood over octants.
class PocketGauge {
 public:
  explicit PocketGauge(const OccupancyMap& map) : map_(map), seen_(map.grid().blockCount()) {}

  /// Rough cubic metres, of which an octant adds no more than `space` found hidden in it. Stops
  /// counting at `enough`.
  double volumeBehind(const Cluster& cluster, const HiddenSpace& space, double enough);

 private:
  const OccupancyMap& map_;
  /// A bit for each octant of a block; all clear between calls.
  std::vector<std::uint8_t> seen_;
  std::vector<BlockId> blocks_seen_;
  std::vector<Index3> reached_;
};

}  // namespace racer
