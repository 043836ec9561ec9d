#pragma once

#include <optional>
#include <span>

#include "mapping/distance/distance_field.hpp"
#include "planning/trajectory/trajectory.hpp"

namespace racer {

/// What every flown trajectory must keep. The optimiser aims for more.
struct SafetyParams {
  double clearance = 0.3;
  double separation = 0.65;
  double downwash = 0.25;
  /// These two are no parameters: the pilot takes them from the briefing and the sensor.
  double body_radius = kUsualRadius;
  double half_view = kPi;

  void declare(ParameterList& list);

  [[nodiscard]] double separationFrom(const FlightPlan& teammate) const {
    return separation + teammate.doubt;
  }
  /// The paper's d_q for two drones `offset` apart, with E = diag(1, 1, downwash).
  [[nodiscard]] double scaledDistance(const Vec3& offset) const {
    return std::sqrt(offset.head<2>().squaredNorm() + downwash * square(offset.z()));
  }
  /// The least such distance between a point of one box and a point of the other.
  [[nodiscard]] double scaledDistance(const Box& one, const Box& other) const {
    return scaledDistance((one.min() - other.max()).cwiseMax(other.min() - one.max()).cwiseMax(0));
  }
};

/// The factor by which `withinLimits` lets a limit be passed.
inline constexpr double kLimitTolerance = 1.02;

/// The first time from `from` on at which the trajectory is too near a blocked voxel. One that
/// begins too near may leave, but not go nearer: it gets at most 22 mm of play, once, however
/// often it replans.
std::optional<Tick> firstMapConflict(const Trajectory& trajectory, Tick from, DistanceField& field,
                                     const SafetyParams& safety);

/// The first time from `from` on at which the two drones are too near, their final hovers
/// included. Two that begin too near may part, but not go nearer.
std::optional<Tick> firstTeammateConflict(const FlightPlan& own, const FlightPlan& teammate,
                                          Tick from, const SafetyParams& safety);

/// Whether the whole trajectory is free of both kinds of conflict.
bool keepsDistances(const Trajectory& trajectory, std::span<const FlightPlan* const> teammates,
                    DistanceField& field, const SafetyParams& safety);

/// Whether speed, acceleration and yaw rate keep their limits at every instant.
bool withinLimits(const Trajectory& trajectory, const Limits& limits);

}  // namespace racer
