#pragma once

#include <optional>

#include "planning/routing/routing_problem.hpp"

namespace racer {

/// Moves one stop at a time to the cheapest place in the other of two routes. Each move is the one
/// that most lowers the longer route's cost plus `total_weight` times that of both, and must lower
/// it by more than `least_gain`. Gives nothing if no stop moved.
std::optional<Routes> handOverStops(const RoutingProblem& problem, Routes routes,
                                    double total_weight, Cost least_gain);

}  // namespace racer
