#pragma once

#include "agents/safety/hazards.hpp"
#include "planning/trajectory/trajectory_planner.hpp"

namespace racer {

/// A drone that must stop, or whose plan has become unsafe.
struct Emergency {
  const FlightPlan& plan;
  /// When a new trajectory could begin.
  Tick start = 0;
  /// The plan is a stop or a dodge already.
  bool is_stopping = false;
  bool may_leave_path = true;
};

struct Escape {
  enum class Kind : std::uint8_t { kKeepPlan, kBrake, kSwerve, kDodge };

  Kind kind = Kind::kKeepPlan;
  /// Empty to keep the plan.
  std::optional<Trajectory> trajectory{};
  bool passes = true;
};

/// The first of these that passes its checks: to brake, to fly on, a planned swerve, the best
/// dodge. If none does, the least harmful.
Escape findEscape(const Emergency& emergency, const Hazards& hazards,
                  const TrajectoryPlanner& planner);

}  // namespace racer
