#pragma once

#include <functional>

#include "agents/safety/pilot.hpp"
#include "planning/paths/path_search.hpp"

namespace racer {

/// Rollouts can enter a gap that is too tight for a searched path or for a route. From there the
/// drone backs out along its own trail.
class Retreat {
 public:
  /// Whether the drone's routes could lead to a place.
  using IsOnRoutes = std::function<bool(const Vec3&)>;

  Retreat(Pilot& pilot, PathSearch& paths) : pilot_(pilot), paths_(paths) {}

  /// Once a frame.
  void noteTrail(Tick now);
  /// Returns false unless the drone is cut off from where it came from, and can fly back. It tries
  /// once from each place.
  bool setOut(Tick now, const IsOnRoutes& is_on_routes);
  /// Once a frame after that. Returns false when the retreat is over.
  bool step(Tick now);

 private:
  bool fly(Tick now);

  Pilot& pilot_;
  PathSearch& paths_;
  /// The oldest place first, with no loops.
  Polyline trail_;
  /// From the gap to the open.
  Polyline way_back_;
  std::optional<Vec3> tried_from_;
  Tick deadline_ = kLongAgo;
};

}  // namespace racer
