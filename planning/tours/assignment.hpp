#pragma once

#include <optional>
#include <vector>

#include "planning/frontiers/cluster.hpp"

namespace racer {

/// The clusters that a drone should visit next. The pointers last until the frontiers update.
struct Assignment {
  struct Task {
    Cluster* cluster = nullptr;
    /// By how much the way from the cluster to `onward` is longer than the straight line.
    double onward_detour = 0.0;
  };
  /// Unexplored space that the drone will come to later. It shapes the tour, but is never a goal.
  struct Waypoint {
    Vec3 position;
    /// Of the ways to each task, and then to each earlier waypoint.
    std::vector<double> lengths;
  };
  std::vector<Task> tasks;
  /// Where the coverage path goes on. Without it, the tour may end anywhere.
  std::optional<Vec3> onward;
  std::vector<Waypoint> waypoints = std::vector<Waypoint>();
};

}  // namespace racer
