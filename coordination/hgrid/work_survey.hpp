#pragma once

#include "coordination/coordinator.hpp"
#include "coordination/hgrid/hgrid.hpp"

namespace racer {

/// The work that some drones own, as this drone's map shows it now.
struct WorkSurvey {
  struct PlacedCluster {
    Cluster* cluster = nullptr;
    Index3 leaf;
  };
  std::vector<Cell> cells;
  /// The live clusters in these cells: for the drone's own, the paper's active list F_a.
  std::vector<PlacedCluster> clusters;
};

/// Brings frontiers and cells up to date wherever one of `drones` is the owner.
WorkSurvey surveyWork(Tick now, std::span<const int> drones, std::span<const int> owners,
                      Hgrid& hgrid, const Onboard& onboard);

}  // namespace racer
