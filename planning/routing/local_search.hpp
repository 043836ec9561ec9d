#pragma once

#include <cstdint>
#include <vector>

#include "planning/routing/giant_tour.hpp"

namespace racer {

/// Applies improving moves until none is left. It looks only around nodes whose legs have changed.
class LocalSearch {
 public:
  explicit LocalSearch(const RoutingGraph& graph) : is_pending_(graph.nodeCount()) {}

  /// Looks around every node.
  void descend(GiantTour& tour);
  /// Looks only where `tour` differs from `settled`, the result of an earlier descent.
  void descend(GiantTour& tour, const GiantTour& settled);

 private:
  void wake(int node);
  void improvePending(GiantTour& tour);
  void apply(const TourMove& move, GiantTour& tour);

  std::vector<int> pending_;
  std::vector<std::uint8_t> is_pending_;
};

}  // namespace racer
