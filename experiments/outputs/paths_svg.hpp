#pragma once

#include <string>

#include "experiments/outputs/storeys.hpp"
#include "experiments/run.hpp"

namespace racer {

/// A recorded run from above: the obstacles, what the team has not seen, and each drone's path.
/// A tall scene is shown storey by storey, and from two sides.
std::string pathsSvg(const Run& run, const OccupancyMap& team_map,
                     const std::optional<TallSpace>& tall);

}  // namespace racer
