#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scenes/world/world.hpp"

namespace racer {

/// A start at which the body's ball reaches into a floor: the drone stands there, and takes off.
struct FloorStart {
  /// The least height at which the ball is well clear of the floor.
  double lift_off = 0.0;
  /// Where the climb ends, straight above the start.
  Vec3 hover;
};

/// Empty for a start in the air, and for one with no room to climb from.
std::optional<FloorStart> floorStartAt(const World& world, const Vec3& start, double body_radius);

/// A stand on the floor a short way under `place`, if there is one to take off from.
std::optional<Vec3> standUnder(const World& world, const Vec3& place, double body_radius);

/// Each start on a floor is replaced by the end of its climb.
std::vector<Viewpoint> airborneStarts(const World& world, std::span<const Viewpoint> starts,
                                      double body_radius);

}  // namespace racer
