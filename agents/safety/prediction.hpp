#pragma once

#include "agents/perception/drone_tracker.hpp"
#include "agents/safety/neighbour.hpp"

namespace racer {

/// The flight of a tracked drone that keeps its velocity for `coasting` seconds, and then brakes.
Trajectory guessFlight(Tick now, const Track& track, double coasting, const Limits& limits);

/// Adds the flights to plan round, for a drone that has announced none: that it brakes at once, and
/// that it flies on first.
void addGuesses(Tick now, const Track& track, const Limits& limits,
                std::vector<Neighbour>& guesses);

}  // namespace racer
