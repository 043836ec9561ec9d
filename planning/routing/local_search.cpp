#include "planning/routing/local_search.hpp"

#include <array>
#include <cassert>
#include <cstdlib>

#include "planning/routing/route_operators.hpp"

namespace racer {
namespace {

constexpr std::array<RouteOperator, 3> kRouteOperators = {findThreeOptMove, findCrossExchange,
                                                          findRebalancingMove};

}  // namespace

void LocalSearch::descend(GiantTour& tour) {
  for (int node = 0; node < tour.graph().nodeCount(); ++node) wake(node);
  improvePending(tour);
}

void LocalSearch::descend(GiantTour& tour, const GiantTour& settled) {
  for (int place = 1; place < tour.graph().nodeCount(); ++place) {
    const int from = tour.nodeAt(place - 1);
    const int to = tour.nodeAt(place);
    if (std::abs(settled.placeOf(to) - settled.placeOf(from)) == 1) continue;
    wake(from);
    wake(to);
  }
  improvePending(tour);
}

void LocalSearch::wake(int node) {
  if (is_pending_[node] == 0) pending_.push_back(node);
  is_pending_[node] = 1;
}

void LocalSearch::improvePending(GiantTour& tour) {
  while (!pending_.empty()) {
    const int node = pending_.back();
    pending_.pop_back();
    is_pending_[node] = 0;
    for (const RouteOperator find_move : kRouteOperators) {
      const TourMove move = find_move(tour, node);
      if (!move.improves()) continue;
      apply(move, tour);
      break;
    }
  }
}

void LocalSearch::apply(const TourMove& move, GiantTour& tour) {
  for (const Stretch& stretch : move.stretches) {
    if (stretch.size() == 0) continue;
    for (const int place : {stretch.begin - 1, stretch.begin, stretch.end - 1, stretch.end}) {
      wake(tour.nodeAt(place));
    }
  }
  [[maybe_unused]] const RoutingScore predicted = tour.score() + move.change;
  tour.apply(move);
  assert(tour.score() == predicted);
}

}  // namespace racer
