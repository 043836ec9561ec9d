#pragma once

#include "planning/routing/routing_problem.hpp"

namespace racer {

inline constexpr int kMaxExactStops = 18;

/// The optimum, by dynamic programming over subsets of the n stops. It takes n² 2ⁿ steps, and 3ⁿ
/// more for each vehicle beyond two. Throws InputError above kMaxExactStops.
RoutingSolution solveRoutingExactly(const RoutingProblem& problem);

}  // namespace racer
