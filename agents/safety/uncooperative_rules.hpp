#pragma once

#include <optional>
#include <span>

#include "agents/perception/drone_tracker.hpp"
#include "planning/trajectory/trajectory_planner.hpp"

namespace racer {

// Two drones that swerve round each other's guessed plans can both choose the same side. So
// strangers keep two rules that need no agreement.

/// The first rule: whether a drone that flies `plan` until `committed` and then brakes stays clear
/// of all the ground that the strangers need to stop, or at least gets no nearer to it.
bool leavesRoomToStop(const FlightPlan& plan, Tick now, Tick committed,
                      std::span<const Track> strangers, const TrajectorySettings& settings);

/// The second, for drones that meet round a corner: if braking would leave them too near, the
/// upper one climbs and the lower one sinks. `braking` holds the stop that it would replace.
std::optional<Trajectory> dodge(const FlightPlan& braking, Tick now, Tick start,
                                std::span<const Track> strangers, const TrajectoryPlanner& planner,
                                DistanceField& field);

}  // namespace racer
