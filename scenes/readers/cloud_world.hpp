#pragma once

#include "core/parameters.hpp"
#include "scenes/readers/map_contents.hpp"
#include "scenes/world/world.hpp"

namespace racer {

struct CloudParams {
  double closing_distance = 0.3;
  bool solid_behind = true;

  void declare(ParameterList& list) {
    list.add("closing_distance", closing_distance, "m", {0, 0.6},
             "Points of a map file this close are joined, so that sampled walls do not leak");
    list.add("solid_behind", solid_behind,
             "Space under a scan's ground, or behind its walls where it shows no ground, is an "
             "obstacle");
  }
};

/// Fills the straight line between any two filled voxels within the closing distance. That seals a
/// surface sampled at half that distance, and leaves an upright block as it is.
void closeGaps(WorldBuilder& builder, double closing_distance);

/// Fills each point's voxel, and closes the gaps.
void fillCloud(WorldBuilder& builder, const PointCloud& cloud, double closing_distance);

}  // namespace racer
