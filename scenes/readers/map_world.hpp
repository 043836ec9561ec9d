#pragma once

#include "scenes/readers/cloud_world.hpp"
#include "scenes/readers/map_contents.hpp"

namespace racer {

struct ImportParams {
  double scale = 1.0;
  double plan_height = 2.0;
  bool unknown_is_solid = true;

  void declare(ParameterList& list) {
    list.add("scale", scale, "", {1e-6, 1e6},
             "Multiplies a map file's lengths; 0.001 for a map in millimetres");
    list.add("plan_height", plan_height, "m", {0.5, 100},
             "Without --box, the height to explore of a map_server floor plan");
    list.add("unknown_is_solid", unknown_is_solid,
             "Space that an OctoMap or a floor plan leaves unknown is an obstacle");
  }
};

/// The map's bounds, widened to whole decimetres. Throws InputError if they are too small to fly
/// in, or too large for a world.
Box boxAround(const MapContents& map, const ImportParams& params, double voxel_size);

/// Adds the map's obstacles to an empty world.
void fillMap(WorldBuilder& builder, const MapContents& map, const ImportParams& import,
             const CloudParams& cloud);

}  // namespace racer
