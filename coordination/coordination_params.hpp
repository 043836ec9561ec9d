#pragma once

#include "coordination/baselines/baseline_params.hpp"
#include "coordination/hgrid/cvrp_partition.hpp"
#include "coordination/peers/reliance.hpp"
#include "coordination/peers/roster.hpp"

namespace racer {

struct CoverageParams {
  int guiding_cells = 100;
  bool waypoints = true;
  double takeover_time = 1.0;

  void declare(ParameterList& list) {
    list.add("guiding_cells", guiding_cells, "", {1, 100},
             "Cells of the coverage path whose clusters form the next tour (N_CP)");
    list.add("waypoints", waypoints,
             "The tour also leads through those of these cells that hold no frontier yet");
    list.add("takeover_time", takeover_time, "s", {0.2, 600},
             "An idle drone takes over work whose owner is silent or idle for this long");
  }
};

struct CoordinationParams {
  HgridParams hgrid;
  PairwiseParams pairwise;
  PartitionParams partition;
  CoverageParams coverage;
  BaselineParams baselines;
  FinishingParams finishing;

  void declare(ParameterList& list) {
    list.group("hgrid", hgrid);
    list.group("pairwise", pairwise);
    list.group("partition", partition);
    list.group("coverage", coverage);
    list.group("baselines", baselines);
    list.group("finishing", finishing);
  }
};

}  // namespace racer
