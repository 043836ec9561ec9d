#pragma once

#include <cmath>
#include <functional>
#include <optional>

#include "planning/routing/routing_solver.hpp"

namespace racer {

inline constexpr double kCostScale = 1000.0;

/// Metres or seconds as a routing cost.
inline Cost toCost(double value) { return std::llround(kCostScale * value); }

/// One drone's access to the routing solver: its budget and its random stream.
class Router {
 public:
  using Observer = std::function<void(const RoutingProblem&, const RoutingSolution&)>;

  Router(const RoutingParams& params, Random random) : params_(checked(params)), random_(random) {}

  RoutingSolution solve(const RoutingProblem& problem, const Routes& warm_start = {}) {
    RoutingSolution solution = solveRouting(problem, params_, random_, warm_start);
    if (observer_) observer_(problem, solution);
    return solution;
  }

  /// It sees every problem, so that the solver can be measured on those of real flights.
  void observe(Observer observer) { observer_ = std::move(observer); }

 private:
  RoutingParams params_;
  Random random_;
  Observer observer_;
};

/// The best order in which one vehicle of `problem` visits `stops`, starting from the given one.
std::vector<int> bestOrder(const RoutingProblem& problem, int vehicle,
                           const std::vector<int>& stops, Router& router);

/// Solves `problem` from `current`. Gives the result if it keeps the constraints better, or saves
/// at least `min_gain`.
std::optional<Routes> improvedRoutes(const RoutingProblem& problem, const Routes& current,
                                     Cost min_gain, Router& router);

}  // namespace racer
