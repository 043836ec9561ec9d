#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/vehicle.hpp"
#include "scenes/world/world.hpp"

namespace racer {

struct Scene {
  std::string name;
  std::shared_ptr<const World> world;
  /// One for each drone, in the air or on a floor.
  std::vector<Viewpoint> starts;
  /// Of the drones that the starts are for.
  double body_radius = kUsualRadius;
};

}  // namespace racer
