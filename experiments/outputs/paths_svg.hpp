#pragma once

#include <string>

#include "experiments/run.hpp"

namespace racer {

/// A top view of a recorded run: the obstacles, what the team has not seen, and each drone's path.
std::string pathsSvg(const Run& run, const OccupancyMap& team_map);

}  // namespace racer
