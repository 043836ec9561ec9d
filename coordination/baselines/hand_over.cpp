#include "coordination/baselines/hand_over.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace racer {
namespace {

struct Insertion {
  Cost added = std::numeric_limits<Cost>::max();
  int place = 0;
};

struct Move {
  int giver = 0;
  int place = 0;
  Insertion insertion;
};

class RoutePair {
 public:
  RoutePair(const RoutingProblem& problem, Routes routes, double total_weight)
      : problem_(problem),
        routes_(std::move(routes)),
        total_weight_(total_weight),
        least_added_(problem.costs.size()) {
    for (const int vehicle : {0, 1}) {
      for (int place = 0; place <= std::ssize(routes_[vehicle]); ++place) {
        costs_[vehicle] += problem_.legCost(nodeAt(vehicle, place - 1), nodeAt(vehicle, place));
      }
      for (const int stop : routes_[vehicle]) {
        least_added_[stop] = cheapestInsertion(1 - vehicle, stop).added;
      }
    }
  }

  std::optional<Move> bestMove(Cost least_gain) {
    std::optional<Move> best;
    double least = burden(costs_[0], costs_[1]) - static_cast<double>(least_gain);
    for (const int giver : {0, 1}) {
      const int taker = 1 - giver;
      for (int place = 0; place < std::ssize(routes_[giver]); ++place) {
        const int stop = routes_[giver][place];
        const Cost left = costs_[giver] - savedWithout(giver, place);
        if (burden(left, costs_[taker] + least_added_[stop]) >= least) continue;
        const Insertion insertion = cheapestInsertion(taker, stop);
        least_added_[stop] = insertion.added;
        const double moved = burden(left, costs_[taker] + insertion.added);
        if (moved >= least) continue;
        least = moved;
        best = Move{giver, place, insertion};
      }
    }
    return best;
  }

  void make(const Move& move) {
    const int taker = 1 - move.giver;
    const int stop = routes_[move.giver][move.place];
    costs_[move.giver] -= savedWithout(move.giver, move.place);
    costs_[taker] += move.insertion.added;
    routes_[move.giver].erase(routes_[move.giver].begin() + move.place);
    routes_[taker].insert(routes_[taker].begin() + move.insertion.place, stop);
    least_added_[stop] = cheapestInsertion(move.giver, stop).added;
    noteNewLeg(move.giver, move.place);
    noteNewLeg(taker, move.insertion.place);
    noteNewLeg(taker, move.insertion.place + 1);
  }

  [[nodiscard]] const Routes& routes() const { return routes_; }

 private:
  /// The places just outside a route hold its start and its end.
  [[nodiscard]] int nodeAt(int vehicle, int place) const {
    if (place < 0) return problem_.vehicles[vehicle].start;
    const std::vector<int>& route = routes_[vehicle];
    return place < std::ssize(route) ? route[place] : problem_.vehicles[vehicle].end;
  }

  [[nodiscard]] Cost detour(int from, int stop, int to) const {
    return problem_.legCost(from, stop) + problem_.legCost(stop, to) - problem_.legCost(from, to);
  }

  [[nodiscard]] Cost addedAt(int vehicle, int place, int stop) const {
    return detour(nodeAt(vehicle, place - 1), stop, nodeAt(vehicle, place));
  }

  [[nodiscard]] Cost savedWithout(int vehicle, int place) const {
    return detour(nodeAt(vehicle, place - 1), nodeAt(vehicle, place), nodeAt(vehicle, place + 1));
  }

  [[nodiscard]] Insertion cheapestInsertion(int vehicle, int stop) const {
    Insertion best;
    for (int place = 0; place <= std::ssize(routes_[vehicle]); ++place) {
      const Cost added = addedAt(vehicle, place, stop);
      if (added < best.added) best = {added, place};
    }
    return best;
  }

  void noteNewLeg(int vehicle, int place) {
    for (const int stop : routes_[1 - vehicle]) {
      least_added_[stop] = std::min(least_added_[stop], addedAt(vehicle, place, stop));
    }
  }

  [[nodiscard]] double burden(Cost first, Cost second) const {
    return static_cast<double>(std::max(first, second)) +
           total_weight_ * static_cast<double>(first + second);
  }

  const RoutingProblem& problem_;
  Routes routes_;
  double total_weight_;
  std::array<Cost, 2> costs_{};
  /// For each stop, a lower bound on what it would add to the other route. It spares most stops a
  /// search of that route, which at every move would make the whole cubic.
  std::vector<Cost> least_added_;
};

}  // namespace

std::optional<Routes> handOverStops(const RoutingProblem& problem, Routes routes,
                                    double total_weight, Cost least_gain) {
  RoutePair pair(problem, std::move(routes), total_weight);
  bool moved = false;
  while (const std::optional<Move> move = pair.bestMove(least_gain)) {
    pair.make(*move);
    moved = true;
  }
  if (!moved) return std::nullopt;
  return pair.routes();
}

}  // namespace racer
