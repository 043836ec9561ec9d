#pragma once

#include "scenes/readers/cloud_world.hpp"
#include "scenes/readers/map_contents.hpp"

namespace racer {

struct ImportParams {
  double scale = 1.0;
  double plan_height = 2.0;
  bool unknown_is_solid = true;
  bool raise_walls = false;

  void declare(ParameterList& list) {
    list.add("scale", scale, "", {1e-6, 1e6},
             "Multiplies a map file's lengths; 0.001 for a map in millimetres");
    list.add("plan_height", plan_height, "m", {0.5, 100},
             "Without --box, the height to explore of a floor plan, or of a map too low to fly in");
    list.add("unknown_is_solid", unknown_is_solid,
             "Space that an OctoMap or a floor plan leaves unknown is an obstacle");
    list.add("raise_walls", raise_walls,
             "What stands at half the map's height reaches through the box, as for a ground "
             "robot's maze");
  }
};

/// A map that is lower than this leaves a drone no room between floor and ceiling.
inline constexpr double kLowestMap = 1.2;

inline bool isTooLowToFlyIn(const Box& bounds) {
  return !bounds.isEmpty() && bounds.sizes().z() < kLowestMap &&
         bounds.sizes().head<2>().minCoeff() >= 2 * kLowestMap;
}

/// Those bounds of the map or of a part of it, widened to whole decimetres, and raised if they are
/// too low. Throws InputError if they are too small to fly in, or too large for a world.
Box boxAround(const MapContents& map, Box bounds, const ImportParams& params, double voxel_size);

/// Adds the map's obstacles to an empty world.
void fillMap(WorldBuilder& builder, const MapContents& map, const ImportParams& import,
             const CloudParams& cloud);

}  // namespace racer
