#pragma once

#include "core/grid.hpp"
#include "planning/frontiers/cluster.hpp"

namespace racer {

/// Halves a connected frontier across its principal axis until no sample lies more than
/// `max_radius` from its part's centroid.
std::vector<Cluster> splitIntoClusters(std::vector<FrontierSample> samples, const Grid& grid,
                                       double max_radius);

}  // namespace racer
