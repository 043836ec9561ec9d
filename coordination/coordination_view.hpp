#pragma once

#include <vector>

#include "core/clock.hpp"
#include "core/geometry.hpp"

namespace racer {

/// What a coordinator believes, for display. A method without cells leaves them empty.
struct CoordinationView {
  struct OwnedCell {
    Box bounds;
    int owner = 0;
  };
  /// The hgrid's cells that still hold unknown space or a frontier.
  std::vector<OwnedCell> cells;
  /// The centroids of its own cells, in order.
  std::vector<Vec3> coverage_path;
  /// With whom work last changed hands, or -1, and how often it has.
  int last_partner = -1;
  int exchanges = 0;
};

}  // namespace racer
