#include "experiments/config/vehicles.hpp"

#include <algorithm>
#include <array>

namespace racer {
namespace {

constexpr std::array<std::string_view, 3> kVehicleNames = {"racer", "crazyflie", "x500"};

/// docs/vehicles.md gives the sources.
constexpr std::array<AirframeParams, kVehicleNames.size()> kAirframes = {{
    {},
    {.mass = 0.03,
     .roll_inertia = 16e-6,
     .pitch_inertia = 16e-6,
     .yaw_inertia = 29e-6,
     .arm_length = 0.046,
     .torque_per_thrust = 0.006,
     .rotor_lag = 0.06,
     .min_thrust = 0.002,
     .max_thrust = 0.14,
     .drag = 0.01,
     .radius = 0.07},
    {.mass = 2.0,
     .roll_inertia = 0.0217,
     .pitch_inertia = 0.0217,
     .yaw_inertia = 0.04,
     .arm_length = 0.246,
     .torque_per_thrust = 0.016,
     .rotor_lag = 0.025,
     .min_thrust = 0.2,
     .max_thrust = 8.55,
     .drag = 0.5,
     .radius = 0.38},
}};

/// The parameters that follow the airframe, always in one order.
auto followersIn(RunConfig& config) {
  AgentParams& agent = config.mission.agent;
  ControllerParams& controller = config.mission.vehicle.controller;
  return std::array{&agent.pilot.safety.clearance,
                    &agent.paths.clearance,
                    &agent.paths.preferred_clearance,
                    &agent.policies.tour.viewpoints.clearance,
                    &agent.pilot.trajectory.clearance_aim,
                    &agent.pilot.safety.separation,
                    &agent.pilot.trajectory.separation_aim,
                    &config.world.layout.extra_gap,
                    &controller.attitude_gain,
                    &agent.pilot.trajectory.jerk,
                    &controller.delay};
}

/// The defaults, with the same room around this body, and gains that these rotors can follow.
RunConfig suitedTo(const AirframeParams& airframe) {
  RunConfig config;
  AgentParams& agent = config.mission.agent;
  const double growth = airframe.radius - kUsualRadius;
  agent.pilot.safety.clearance += growth;
  agent.paths.clearance += growth;
  agent.paths.preferred_clearance += growth;
  agent.policies.tour.viewpoints.clearance += growth;
  agent.pilot.trajectory.clearance_aim += growth;
  agent.pilot.safety.separation += 2 * growth;
  agent.pilot.trajectory.separation_aim += 2 * growth;
  config.world.layout.extra_gap += 2 * excessRadius(airframe.radius);

  // The attitude loop is stable while attitude_gain × rotor_lag is under rate_gain, so slower
  // rotors keep that product. Quicker ones keep the usual values.
  constexpr double kLeastJerk = 2.0;
  ControllerParams& controller = config.mission.vehicle.controller;
  const double pace = std::min(1.0, AirframeParams().rotor_lag / airframe.rotor_lag);
  controller.attitude_gain *= pace;
  controller.delay /= pace;
  agent.pilot.trajectory.jerk = std::max(kLeastJerk, pace * agent.pilot.trajectory.jerk);

  // So that they read well in config.yaml, and a value read from there is recognised.
  constexpr double kSteps = 1e4;
  for (double* value : followersIn(config)) *value = std::round(kSteps * *value) / kSteps;
  return config;
}

}  // namespace

void applyVehicle(const Setting& setting, RunConfig& config) {
  AirframeParams& airframe = config.mission.vehicle.airframe;
  const double endurance = airframe.endurance;
  airframe = kAirframes[parseChoice(setting.key, setting.value, kVehicleNames)];
  airframe.endurance = endurance;
}

bool leadsOthers(std::string_view key) {
  return key == "airframe.radius" || key == "airframe.rotor_lag";
}

void followAirframe(const AirframeParams& before, RunConfig& config) {
  const AirframeParams& airframe = config.mission.vehicle.airframe;
  if (airframe.radius == before.radius && airframe.rotor_lag == before.rotor_lag) return;
  RunConfig old_defaults = suitedTo(before);
  RunConfig new_defaults = suitedTo(airframe);
  const auto values = followersIn(config);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (*values[i] == *followersIn(old_defaults)[i]) *values[i] = *followersIn(new_defaults)[i];
  }
}

}  // namespace racer
