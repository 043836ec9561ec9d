#include "coordination/hgrid/cell_routing.hpp"

#include <algorithm>
#include <numeric>

namespace racer {
namespace {

constexpr double kUnknownDetour = 10.0;

std::vector<Vec3> centroidsOf(const std::vector<Cell>& cells) {
  std::vector<Vec3> centroids(cells.size());
  std::ranges::transform(cells, centroids.begin(), &Cell::centroid);
  return centroids;
}

/// C_h.
void fillCellCosts(const std::vector<Cell>& cells, CellGraph& graph, CostMatrix& costs) {
  const std::vector<Vec3> centroids = centroidsOf(cells);
  for (int i = 1; i < std::ssize(cells); ++i) {
    const std::vector<double> lengths =
        graph.distancesFromCell(centroids[i], std::span(centroids).first(i));
    for (int j = 0; j < i; ++j) {
      costs(i, j) = costs(j, i) = toCost(lengthOrDetour(lengths[j], centroids[i], centroids[j]));
    }
  }
}

}  // namespace

double lengthOrDetour(double graph_length, const Vec3& from, const Vec3& to) {
  return std::isinf(graph_length) ? (to - from).norm() + kUnknownDetour : graph_length;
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
  fillCellCosts(routing.cells, graph, costs);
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

std::vector<int> bestOrder(const RoutingProblem& problem, int vehicle,
                           const std::vector<int>& stops, Router& router) {
  if (stops.size() < 2) return stops;
  const int count = static_cast<int>(stops.size());
  RoutingProblem tour;
  tour.costs = CostMatrix(count + 1);
  tour.vehicles = {{count, kOpenEnd}};
  for (int to = 0; to < count; ++to) {
    tour.costs(count, to) = problem.costs(problem.vehicles[vehicle].start, stops[to]);
    for (int from = 0; from < count; ++from) {
      tour.costs(from, to) = problem.costs(stops[from], stops[to]);
    }
  }
  std::vector<int> given(stops.size());
  std::iota(given.begin(), given.end(), 0);
  std::vector<int> order = router.solve(tour, {given}).routes.front();
  for (int& stop : order) stop = stops[stop];
  return order;
}

}  // namespace racer
