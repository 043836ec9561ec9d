#include "coordination/hgrid/cell_routing.hpp"

#include <algorithm>

namespace racer {
namespace {

std::vector<Vec3> centroidsOf(const std::vector<Cell>& cells) {
  std::vector<Vec3> centroids(cells.size());
  std::ranges::transform(cells, centroids.begin(), &Cell::centroid);
  return centroids;
}

}  // namespace

void fillPairCosts(std::span<const Vec3> places, double cost_per_metre, CellGraph& graph,
                   CostMatrix& costs) {
  for (int i = 1; i < std::ssize(places); ++i) {
    const std::vector<double> lengths = graph.distancesFromCell(places[i], places.first(i));
    for (int j = 0; j < i; ++j) {
      costs(i, j) = costs(j, i) =
          toCost(cost_per_metre * lengthOrDetour(lengths[j], places[i], places[j]));
    }
  }
}

CellRouting buildCellRouting(const std::vector<Cell>& cells, std::span<const Traveller> travellers,
                             double consistency_bonus, CellGraph& graph) {
  const std::vector<Vec3> centroids = centroidsOf(cells);
  std::vector<std::vector<double>> lengths;
  for (const Traveller& traveller : travellers) {
    lengths.push_back(graph.distancesFromDrone(traveller.position, centroids));
  }
  CellRouting routing;
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto reaches = [i](const std::vector<double>& row) { return std::isfinite(row[i]); };
    if (!cells[i].holds_frontier && std::ranges::none_of(lengths, reaches)) continue;
    kept.push_back(i);
    routing.cells.push_back(cells[i]);
  }

  const int count = static_cast<int>(kept.size());
  CostMatrix& costs = routing.problem.costs =
      CostMatrix(count + static_cast<int>(travellers.size()));
  fillPairCosts(centroidsOf(routing.cells), 1.0, graph, costs);  // C_h
  for (int drone = 0; drone < std::ssize(travellers); ++drone) {
    const Traveller& traveller = travellers[drone];
    routing.problem.vehicles.push_back({count + drone, kOpenEnd});
    for (int i = 0; i < count; ++i) {  // C_q,h
      const Cell& cell = routing.cells[i];
      const double length =
          lengthOrDetour(lengths[drone][kept[i]], traveller.position, cell.centroid);
      const bool consistent =
          !traveller.first_cell.isEmpty() && traveller.first_cell.intersects(cell.leaves);
      costs(count + drone, i) = toCost(length - (consistent ? consistency_bonus : 0.0));
    }
  }
  return routing;
}

}  // namespace racer
