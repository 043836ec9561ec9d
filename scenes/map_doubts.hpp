#pragma once

#include "scenes/scene_loader.hpp"

namespace racer {

/// The reader's remarks, and the doubts that need no world.
Remarks remarksOnFile(const MapContents& map, const WorldSpec& spec);

/// Those, and the signs that `world` is not what the user meant by the map.
Remarks remarksOnWorld(const MapContents& map, const WorldSpec& spec, const World& world);

}  // namespace racer
