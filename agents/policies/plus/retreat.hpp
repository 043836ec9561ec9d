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
  /// Returns false unless the drone is cut off from where it came from. It tries a few times
  /// from each place.
  bool setOut(Tick now, const IsOnRoutes& is_on_routes);
  /// Once a frame after that. Returns false when the retreat is over.
  bool step(Tick now);
  /// Whether it has had to retreat from near its last such place before.
  [[nodiscard]] bool isRepeated() const { return triesNear(tried_from_.back()) > 1; }

 private:
  [[nodiscard]] int triesNear(const Vec3& place) const;
  void fly(Tick now);

  Pilot& pilot_;
  PathSearch& paths_;
  /// The oldest place first, with no loops.
  Polyline trail_;
  /// From the gap to the open.
  Polyline way_back_;
  std::vector<Vec3> tried_from_;
  Tick planned_at_ = kLongAgo;
  Tick deadline_ = kLongAgo;
};

}  // namespace racer
