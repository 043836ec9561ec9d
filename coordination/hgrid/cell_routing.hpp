#pragma once

#include <span>

#include "coordination/hgrid/cell_graph.hpp"
#include "planning/routing/router.hpp"

namespace racer {

/// A drone as the cell routing sees it.
struct Traveller {
  Vec3 position;
  /// The first cell of its last coverage path; empty if it had none.
  IndexBox first_cell;
};

/// Open coverage paths over cells. Node `i` is `cells[i]`, and the travellers follow.
struct CellRouting {
  std::vector<Cell> cells;
  RoutingProblem problem;
};

/// The cost matrix C_avrp, with each traveller as its own start in place of the virtual depot.
/// Leaves out cells without a frontier that no traveller can reach (Algorithm 1, line 13).
CellRouting buildCellRouting(const std::vector<Cell>& cells, std::span<const Traveller> travellers,
                             double consistency_bonus, CellGraph& graph);

/// Sets the costs among the first nodes of `costs` from the path lengths between `places`.
void fillPairCosts(std::span<const Vec3> places, double cost_per_metre, CellGraph& graph,
                   CostMatrix& costs);

}  // namespace racer
