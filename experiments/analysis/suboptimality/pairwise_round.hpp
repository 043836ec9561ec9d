#pragma once

#include "core/random.hpp"
#include "planning/routing/routing_problem.hpp"

namespace racer {

inline constexpr double kCostsPerMetre = 1e6;

/// Robots and targets, uniformly random in a square of `side` metres. The robots are the first
/// nodes, and their routes are open.
RoutingProblem scatterTargets(int targets, int robots, double side, Random& random);

/// Gives each target to the nearest robot, then lets every pair of robots share out their targets
/// once, by a VRP. Each VRP gets `effort` solver iterations for each of its targets.
RoutingSolution routePairwise(const RoutingProblem& problem, int effort, Random& random);

/// One VRP of all robots and targets. It starts from `known`, and so is never longer.
RoutingSolution routeCentrally(const RoutingProblem& problem, const Routes& known, int effort,
                               Random& random);

}  // namespace racer
