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
  std::vector<Task> tasks;
  /// Where the coverage path goes on. Without it, the tour may end anywhere.
  std::optional<Vec3> onward;
};

}  // namespace racer
