#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scenes/world/world.hpp"

namespace racer {

/// A drone whose centre is nearer to a floor than this cannot fly there.
inline double liftOffHeight(double body_radius) { return body_radius + 0.1; }

/// The top of what is highest under a drone's legs, if that is not above `place` and at most
/// `depth` under it.
std::optional<double> floorUnder(const World& world, const Vec3& place, double depth,
                                 double body_radius);

/// A start under the height of lift-off: the drone stands there, and takes off.
struct FloorStart {
  double floor = 0.0;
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
