#pragma once

#include "scenes/generators/building_plan.hpp"

namespace racer {

/// Puts walls between the storey's rooms, and openings in them. False if doors cannot join all that
/// has a floor, or if nothing opens on an atrium.
bool joinRooms(StoreyPlan& storey, bool is_ground_floor, const BuildingSizes& sizes,
               Random& random);

}  // namespace racer
