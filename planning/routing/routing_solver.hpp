#pragma once

#include "core/parameters.hpp"
#include "core/random.hpp"
#include "planning/routing/routing_problem.hpp"

namespace racer {

/// The defaults are the flight budget.
struct RoutingParams {
  void declare(ParameterList& list);
};

/// `warm_start` may be empty, or leave out stops. The result is never worse than a complete one.
RoutingSolution solveRouting(const RoutingProblem& problem, const RoutingParams& params,
                             Random& random, const Routes& warm_start = {});

/// The cost and excess of given routes.
RoutingSolution evaluateRoutes(const RoutingProblem& problem, Routes routes);

}  // namespace racer
