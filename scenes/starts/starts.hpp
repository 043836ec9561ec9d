#pragma once

#include <span>
#include <vector>

#include "core/vehicle.hpp"
#include "scenes/world/world.hpp"

namespace racer {

inline constexpr int kMaxDrones = 250;

/// How a team is placed when no start is given.
struct LaunchParams {
  bool at_centre = false;
  double turn_deg = 0.0;
  bool from_floor = false;

  void declare(ParameterList& list) {
    list.add("at_centre", at_centre,
             "Without --start, gather the team at the box's centre instead of at one end");
    list.add("turn_deg", turn_deg, "deg", {-180, 180},
             "Without --start, turn each drone left from facing in; the rooms default to 180");
    list.add("from_floor", from_floor, "Drones without a --start stand on the floor, and take off");
  }
};

/// The room that a drone is given at its start.
struct StartRoom {
  /// From obstacles, for a body of the usual size. A larger one gets more.
  double clearance = 0.0;
  double body_radius = kUsualRadius;
};

/// Where a team usually gathers: at the low end of the box's longer side, facing in.
Viewpoint launchPoint(const Box& box);

/// Places a team around the launch point or the centre, in the largest space that a drone can fly
/// in. A larger team begins with the starts of a smaller one.
/// The result is short if there is no room for all.
std::vector<Viewpoint> chooseStarts(const World& world, const LaunchParams& params, int drones,
                                    StartRoom room);

/// As `chooseStarts`, but in a map's main space, and indoors if the team fits there.
std::vector<Viewpoint> chooseMapStarts(const World& world, const LaunchParams& params, int drones,
                                       StartRoom room);

/// `given`, then more starts that can be flown to from those. Short if there is no room for all.
std::vector<Viewpoint> startsBeside(const World& world, std::span<const Viewpoint> given,
                                    int drones, StartRoom room);

/// Throws InputError for a start outside the box, or in contact with another start or with an
/// obstacle other than a floor that it can take off from.
void checkStarts(const World& world, std::span<const Viewpoint> starts, double body_radius);

}  // namespace racer
