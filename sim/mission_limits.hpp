#pragma once

#include "agents/agent_params.hpp"
#include "scenes/scene.hpp"

namespace racer {

/// Several times what a team needs for the usual scenes.
double scaledTimeLimit(const Scene& scene, const AgentParams& agent);

/// Far beyond any collision: the numbers of such a state would soon overflow. NaN counts too.
bool outOfControl(const VehicleState& state, const Box& box);

}  // namespace racer
