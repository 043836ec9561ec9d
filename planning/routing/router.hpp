#pragma once

#include <cmath>
#include <functional>

#include "planning/routing/routing_solver.hpp"

namespace racer {

/// Metres or seconds as a routing cost.
inline Cost toCost(double value) { return std::llround(1000.0 * value); }

/// One drone's access to the routing solver: its budget and its random stream.
class Router {
 public:
  Router(const RoutingParams& params, Random random) : params_(checked(params)), random_(random) {}

  RoutingSolution solve(const RoutingProblem& problem, const Routes& warm_start = {}) {
    RoutingSolution solution = solveRouting(problem, params_, random_, warm_start);
    if (observer) observer(problem, solution);
    return solution;
  }

  /// Sees every problem, so that the solver can be measured on those of real flights.
  std::function<void(const RoutingProblem&, const RoutingSolution&)> observer;

 private:
  RoutingParams params_;
  Random random_;
};

}  // namespace racer
