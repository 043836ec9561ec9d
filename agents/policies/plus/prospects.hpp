#pragma once

#include "agents/safety/neighbour.hpp"
#include "coordination/regions/itinerary.hpp"
#include "planning/gain/outlook.hpp"

namespace racer {

/// Sets what each target of the outlook is worth to this drone now.
void weighTargets(Outlook& outlook, ColumnMap& columns, const Itinerary& itinerary,
                  const Course& course, bool prizes_pockets);

/// By target, the voxels that the camera should have seen by now, yet did not. It writes off more
/// of those in view from `pose`, so that what only the coarse model can see soon loses its draw.
std::vector<float> writeOffUnseeable(Outlook& outlook, ColumnMap& columns, const Setpoint& pose);

/// Adds to `seen` what the teammates are about to see.
void markTeamViews(Tick now, std::span<const Neighbour* const> teammates, Outlook& outlook,
                   std::span<float> seen);

}  // namespace racer
