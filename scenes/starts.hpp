#pragma once

#include <span>
#include <vector>

#include "scenes/world.hpp"

namespace racer {

inline constexpr int kMaxDrones = 250;

/// Where a team gathers: at the low end of the box's longer side, facing in.
Viewpoint launchPoint(const Box& box);

/// Places a team around the launch point, in the largest space that a drone can fly in, at least
/// `clearance` from obstacles. A larger team begins with the starts of a smaller one. The result
/// is short if there is no room for all.
std::vector<Viewpoint> startsNearBoundary(const World& world, int drones, double clearance);

/// `given`, then more starts that can be flown to from those. Short if there is no room for all.
std::vector<Viewpoint> startsBeside(const World& world, std::span<const Viewpoint> given,
                                    int drones, double clearance);

/// Throws InputError for a start outside the box, or in contact with an obstacle or another start.
void checkStarts(const World& world, std::span<const Viewpoint> starts);

}  // namespace racer
