#pragma once

#include <optional>

#include "mapping/distance_field.hpp"
#include "planning/trajectory/trajectory.hpp"

namespace racer {

/// What every flown trajectory must keep. The optimiser aims for more.
struct SafetyParams {
  double clearance = 0.3;
  double separation = 0.65;
  double downwash = 0.25;

  void declare(ParameterList& list);
};

/// The first time from `from` on at which the trajectory is too near a blocked voxel. One that
/// begins too near may leave, but not go nearer.
std::optional<Tick> firstMapConflict(const Trajectory& trajectory, Tick from, DistanceField& field,
                                     const SafetyParams& safety);

/// The first time from `from` on at which the two drones are too near, their final hovers
/// included. Two that begin too near may part, but not go nearer.
std::optional<Tick> firstTeammateConflict(const FlightPlan& own, const FlightPlan& teammate,
                                          Tick from, const SafetyParams& safety);

bool withinLimits(const Trajectory& trajectory, const Limits& limits);

}  // namespace racer
