#pragma once

#include "core/parameters.hpp"

namespace racer {

/// All off by default. The radio's faults are among its own parameters.
struct FaultParams {
  double clock_skew = 0.0;
  double depth_noise = 0.0;
  double depth_dropout = 0.0;
  bool visible_teammates = false;
  double wind = 0.0;
  double gusts = 0.0;
  double position_drift = 0.0;
  double yaw_drift = 0.0;
  double start_error = 0.0;
  double start_yaw_error_deg = 0.0;

  [[nodiscard]] bool misleadOdometry() const {
    return position_drift > 0.0 || yaw_drift > 0.0 || start_error > 0.0 ||
           start_yaw_error_deg > 0.0;
  }

  void declare(ParameterList& list) {
    list.add("clock_skew", clock_skew, "s", {0, 1e5},
             "Each drone's clock is ahead by a random time of up to this");
    list.add("depth_noise", depth_noise, "1/m", {0, 0.2},
             "A depth's standard deviation is this times its square; for a LiDAR, times 4 m^2 at "
             "any range");
    list.add("depth_dropout", depth_dropout, "", {0, 1}, "Chance that a ray measures nothing");
    list.add("visible_teammates", visible_teammates, "Drones appear in each other's depth images");
    list.add("wind", wind, "m/s", {0, 20}, "Speed of a steady, level wind from a random side");
    list.add("gusts", gusts, "m/s", {0, 10},
             "Standard deviation of the gusts at each drone, on each axis");
    list.add("position_drift", position_drift, "m/sqrt(m)", {0, 1},
             "Random walk of the position estimate on each axis, by distance flown");
    list.add("yaw_drift", yaw_drift, "rad/sqrt(m)", {0, 1},
             "Random walk of the yaw estimate, by distance flown");
    list.add("start_error", start_error, "m", {0, 5},
             "The briefing misplaces each start by up to this, on each level axis");
    list.add("start_yaw_error_deg", start_yaw_error_deg, "deg", {0, 45},
             "And its heading by up to this");
  }
};

}  // namespace racer
