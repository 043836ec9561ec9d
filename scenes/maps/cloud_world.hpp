#pragma once

#include "core/parameters.hpp"
#include "scenes/maps/pcd_reader.hpp"
#include "scenes/world.hpp"

namespace racer {

struct CloudParams {
  double closing_distance = 0.3;

  void declare(ParameterList& list) {
    list.add("closing_distance", closing_distance, "m", {0, 0.6},
             "Points of a map file this close are joined, so that sampled walls do not leak");
  }
};

/// The cloud's bounds, widened to whole decimetres. Throws InputError if no drone could fly there.
Box boxAround(const PointCloud& cloud);

/// Fills each point's voxel, and the straight line between any two filled voxels within the
/// closing distance. That seals a surface sampled at half that distance, and leaves an upright
/// block as it is.
std::shared_ptr<const World> worldOfCloud(const PointCloud& cloud, const Box& box,
                                          double voxel_size, const CloudParams& params);

}  // namespace racer
