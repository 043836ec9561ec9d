#pragma once

#include <span>
#include <vector>

#include "core/parameters.hpp"
#include "scenes/world/world.hpp"

namespace racer {

inline constexpr int kMaxDrones = 250;

/// How a team is placed when no start is given.
struct LaunchParams {
  bool at_centre = false;
  double turn_deg = 0.0;

  void declare(ParameterList& list) {
    list.add("at_centre", at_centre,
             "Without --start, gather the team at the box's centre instead of at one end");
    list.add("turn_deg", turn_deg, "deg", {-180, 180},
             "Without --start, turn each drone left from facing in; the rooms default to 180");
  }
};

/// Where a team usually gathers: at the low end of the box's longer side, facing in.
Viewpoint launchPoint(const Box& box);

/// Places a team around the launch point or the centre, in the largest space that a drone can fly
/// in, at least `clearance` from obstacles. A larger team begins with the starts of a smaller one.
/// The result is short if there is no room for all.
std::vector<Viewpoint> chooseStarts(const World& world, const LaunchParams& params, int drones,
                                    double clearance);

/// As `chooseStarts`, but in a map's main space, and indoors if the team fits there.
std::vector<Viewpoint> chooseMapStarts(const World& world, const LaunchParams& params, int drones,
                                       double clearance);

/// `given`, then more starts that can be flown to from those. Short if there is no room for all.
std::vector<Viewpoint> startsBeside(const World& world, std::span<const Viewpoint> given,
                                    int drones, double clearance);

/// Throws InputError for a start outside the box, or in contact with an obstacle or another start.
void checkStarts(const World& world, std::span<const Viewpoint> starts);

}  // namespace racer
