#pragma once

#include "planning/frontiers/cluster.hpp"

namespace racer {

/// Whether the cluster is worth planning for now.
bool isLive(const Cluster& cluster, Tick now);

/// Drops a cluster that cannot be seen or reached, for twice as long each time. The way to it may
/// open as the map grows.
void rest(Cluster& cluster, Tick now);

/// Records a flight that failed or revealed nothing. After a few, the cluster is given up.
void wasteFlight(Cluster& cluster, Tick now);

}  // namespace racer
