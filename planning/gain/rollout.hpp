#pragma once

#include "planning/gain/gain_params.hpp"
#include "planning/trajectory/manoeuvre.hpp"
#include "planning/zones/course.hpp"

namespace racer {

/// A few seconds of flight, chosen for what the sensor sees on the way.
struct Rollout {
  struct State {
    Vec3 position = Vec3::Zero();
    Vec3 velocity = Vec3::Zero();
    double yaw = 0.0;
    double yaw_rate = 0.0;
  };
  Tick start = 0;
  /// At the start, and at the end of each leg.
  std::vector<State> states;
  double leg_seconds = 0.0;
  /// In metres of flight: its progress along the course, and the worth of what it sees.
  double score = 0.0;

  [[nodiscard]] Manoeuvre manoeuvre() const {
    Manoeuvre manoeuvre = {leg_seconds, {}};
    for (const State& state : std::span(states).subspan(1))
      manoeuvre.legs.push_back({state.velocity, state.yaw_rate});
    return manoeuvre;
  }
};

struct RolloutRequest {
  Tick start = 0;
  Setpoint from;
  const TrajectorySettings& settings;
  const RolloutParams& params;
  const Course& course;
  /// The cubic metres that are hidden at each stop, and the metres of flight that one is worth.
  Course::ByStop hidden{};
  double metres_per_volume = 0.0;
  std::span<const FlightPlan* const> teammates{};
  /// The targets of the outlook that are as good as seen.
  std::span<const int> seen{};
  /// The rollout in hand, which stays among the choices.
  const Rollout* incumbent = nullptr;
  /// The velocities at the end of first legs that proved unsafe.
  std::span<const Vec3> refused{};
  /// For how long the drone has barely moved.
  double seconds_still = 0.0;
  /// The space round the drone is only presumed free.
  bool is_launching = false;
  /// Without it, the sensor faces the way.
  bool glances = true;
  /// With less room than this, it should face the way.
  double blind_berth = 0.0;
};

}  // namespace racer
