#pragma once

#include <span>
#include <vector>

#include "core/random.hpp"
#include "core/vehicle.hpp"
#include "scenes/world/world.hpp"

namespace racer {

struct DetectorParams {
  double range = 4.5;
  double noise = 0.01;
  double noise_per_metre = 0.0;
  double misses = 0.0;
  double false_alarms = 0.0;

  void declare(ParameterList& list) {
    list.add("range", range, "m", {0, 30},
             "Farthest drone that a drone can spot; 0 is no detector");
    list.add("noise", noise, "m", {0, 0.2}, "Standard deviation of a detection on each axis");
    list.add("noise_per_metre", noise_per_metre, "", {0, 0.2}, "Its growth with distance");
    list.add("misses", misses, "", {0, 1}, "Chance that a drone in sight is missed in a frame");
    list.add("false_alarms", false_alarms, "", {0, 1},
             "Chance that a frame shows a drone where there is none");
  }
};

/// An all-round sensor for other drones. Of `others`, it gives those in range that some part of
/// shows, in the body frame and nearest first. It does not tell which drone is which.
std::vector<Vec3> detectDrones(const DetectorParams& params, const World& world, const Pose& pose,
                               std::span<const Vec3> others, double body_radius, Random& random);

}  // namespace racer
