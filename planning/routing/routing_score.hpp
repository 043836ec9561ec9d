#pragma once

#include <compare>
#include <cstdint>

#include "planning/routing/routing_problem.hpp"

namespace racer {

/// What the solvers minimise, the weightiest term first. It also expresses the change by a move.
struct RoutingScore {
  /// Empty routes, if the problem forbids them.
  int idle = 0;
  std::int64_t excess = 0;
  Cost cost = 0;

  std::strong_ordering operator<=>(const RoutingScore&) const = default;
  RoutingScore operator+(const RoutingScore& other) const {
    return {idle + other.idle, excess + other.excess, cost + other.cost};
  }
  RoutingScore operator-(const RoutingScore& other) const {
    return {idle - other.idle, excess - other.excess, cost - other.cost};
  }
};

/// The score of one route, apart from its cost.
inline RoutingScore routePenalty(const RoutingProblem& problem, int stops, std::int64_t load) {
  return {static_cast<int>(problem.use_every_vehicle && stops == 0), problem.excessOf(load), 0};
}

}  // namespace racer
