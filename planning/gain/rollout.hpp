#pragma once

#include "planning/gain/course.hpp"
#include "planning/trajectory/manoeuvre.hpp"

namespace racer {

/// A few seconds of level flight, chosen for what the camera sees on the way.
struct Rollout {
  struct State {
    Vec2 position = Vec2::Zero();
    Vec2 velocity = Vec2::Zero();
    double yaw = 0.0;
    double yaw_rate = 0.0;
  };
  Tick start = 0;
  /// At the start, and at the end of each leg.
  std::vector<State> states;
  double leg_seconds = 0.0;

  [[nodiscard]] Manoeuvre manoeuvreAt(double height) const {
    Manoeuvre manoeuvre = {leg_seconds, height, {}};
    for (const State& state : std::span(states).subspan(1))
      manoeuvre.legs.push_back({state.velocity, state.yaw_rate});
    return manoeuvre;
  }
};

struct RolloutRequest {
  Tick start = 0;
  Setpoint from;
  const TrajectorySettings& settings;
  const Course& course;
  std::span<const FlightPlan* const> teammates{};
  /// By target of the outlook: the voxels that are as good as seen.
  std::span<const float> seen{};
  /// The rollout in hand, which stays among the choices.
  const Rollout* incumbent = nullptr;
  /// The velocities at the end of first legs that proved unsafe.
  std::span<const Vec2> refused{};
  /// For how long the drone has barely moved.
  double seconds_still = 0.0;
  /// Set while the space round the drone is only presumed free.
  const OccupancyMap* launch_map = nullptr;
  /// Without it, the camera faces the way.
  bool glances = true;
};

}  // namespace racer
