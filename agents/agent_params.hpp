#pragma once

#include "agents/comms/map_sharing.hpp"
#include "agents/comms/radio_savings.hpp"
#include "agents/localisation/localisation_params.hpp"
#include "agents/policies/policy_params.hpp"
#include "agents/safety/pilot.hpp"
#include "coordination/coordination_params.hpp"

namespace racer {

struct AgentParams {
  Limits limits;
  SensorParams sensor;
  MapParams map;
  SharingParams sharing;
  RadioSavings savings;
  FrontierParams frontiers;
  PathParams paths;
  RoutingParams routing;
  CoordinationParams coordination;
  PolicyParams policies;
  PilotParams pilot;
  LocalisationParams localisation;

  void declare(ParameterList& list) {
    list.group("limits", limits);
    sensor.declare(list);
    list.group("map", map);
    list.group("sharing", sharing);
    list.group("comms", savings);
    list.group("frontiers", frontiers);
    list.group("paths", paths);
    list.group("routing", routing);
    coordination.declare(list);
    policies.declare(list);
    pilot.declare(list);
    localisation.declare(list);
  }

  [[nodiscard]] FieldOfView fieldOfView() const { return {checked(sensor), map.voxel_size}; }
};

/// If the pose is estimated: with wider clearances, and more thorough. Throws InputError.
AgentParams withRoomForDrift(AgentParams params, double body_radius);

/// Throws InputError if a distance that must hold lies within the body, or beyond the reach of the
/// distance field.
void checkClearances(const AgentParams& params, double body_radius);

}  // namespace racer
