#pragma once

#include <span>

#include "planning/routing/routing_problem.hpp"

namespace racer {

/// Flight that a frontier takes beyond reaching it.
inline constexpr double kMetresPerFrontier = 2.0;

/// Whether the busier drone of a pair has more to do under `proposed` than under `current`. A
/// drone's workload is its route, plus the `work` at each of its stops.
bool burdensBusier(const RoutingProblem& problem, std::span<const Cost> work, const Routes& current,
                   const Routes& proposed);

}  // namespace racer
