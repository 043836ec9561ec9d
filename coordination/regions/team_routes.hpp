#pragma once

#include <vector>

#include "core/random.hpp"
#include "planning/routing/routing_problem.hpp"

namespace racer {

/// Open routes for a team, which should all end at about the same time. A stop may be left out.
struct TeamProblem {
  struct Stop {
    double service_time = 0.0;
    /// The seconds of one drone that it is worth.
    double prize = 0.0;
    /// The vehicle that knows it as its own. No other that is out of contact can take it.
    int holder = -1;
  };
  struct Vehicle {
    /// Seconds from now until it sets out; negative if it has.
    double delay = 0.0;
    bool in_contact = true;
  };
  std::vector<Stop> stops;
  std::vector<Vehicle> vehicles;
  /// Seconds, from each stop and then each vehicle's start, to each stop.
  Eigen::ArrayXXd travel;
  /// Whether late routes weigh more. Without it, the sum of the routes counts.
  bool balanced = true;

  [[nodiscard]] int startOf(int vehicle) const { return static_cast<int>(stops.size()) + vehicle; }
};

struct Annealing {
  int iterations = 0;
  /// Seconds by which a step may be worse, at first.
  double temperature = 0.0;
  /// Seconds by which other routes must be better than the given ones.
  double hysteresis = 0.0;
};

/// Adds the missing stops that are worth it, and improves the routes by ruin and recreation.
Routes improveTeamRoutes(const TeamProblem& problem, Routes routes, const Annealing& annealing,
                         Random& random);

}  // namespace racer
