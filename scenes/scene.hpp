#pragma once

#include <memory>
#include <string>
#include <vector>

#include "scenes/world/world.hpp"

namespace racer {

struct Scene {
  std::string name;
  std::shared_ptr<const World> world;
  /// One for each drone.
  std::vector<Viewpoint> starts;
};

}  // namespace racer
