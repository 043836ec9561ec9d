#pragma once

#include <optional>
#include <span>

#include "planning/trajectory/trajectory_planner.hpp"

namespace racer {

/// A drone whose plan is about to conflict with others, and that found no new way to its goal.
struct Emergency {
  Tick now = 0;
  /// When a new trajectory could begin.
  Tick start = 0;
  const Trajectory& flown;
  std::span<const FlightPlan* const> others;
};

struct Evasion {
  Trajectory trajectory;
  bool is_braking = false;
};

/// Brakes if that is safe, and otherwise swerves. If nothing keeps the separation, it does what
/// passes farthest off. Empty if that is to fly on.
std::optional<Evasion> evade(const Emergency& emergency, const TrajectoryPlanner& planner,
                             DistanceField& field);

}  // namespace racer
