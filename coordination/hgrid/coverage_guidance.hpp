#pragma once

#include "coordination/hgrid/cell_graph.hpp"
#include "coordination/hgrid/work_survey.hpp"

namespace racer {

/// The clusters in the first `guiding_cells` cells of the coverage path, to be toured on the way
/// to the next cell. Takes more cells while these hold none. With `waypoints`, the tour also leads
/// through those of the cells that hold no frontier yet.
Assignment clustersAlong(const std::vector<Cell>& coverage_path, const WorkSurvey& survey,
                         int guiding_cells, bool waypoints, CellGraph& graph);

/// For a drone whose cells lie wholly behind unknown space: the cluster, whoever owns it, that is
/// least out of its way to `destination`.
Assignment clusterTowards(Tick now, const Vec3& position, const Vec3& destination, Belief& belief,
                          CellGraph& graph, const Box& box);

}  // namespace racer
