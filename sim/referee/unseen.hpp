#pragma once

#include "planning/belief.hpp"
#include "sim/referee/coverage.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

/// A working drone's account at the end of a mission, and the time on its clock.
struct Witness {
  const Belief& belief;
  Tick now = 0;
};

struct UnseenQuery {
  const World& world;
  const Coverage& coverage;
  std::span<const Viewpoint> starts;
  std::span<const Witness> witnesses;
  /// Whether the drones stopped by their own decision.
  bool all_finished = false;
  /// What they keep between their centres and an obstacle when they plan a path.
  double clearance = 0.0;
};

/// The largest connected regions of the observable space that nobody saw, the largest first.
std::vector<UnseenRegion> largestUnseen(const UnseenQuery& query);

}  // namespace racer
