#pragma once

#include <string>

#include "scenes/scene.hpp"

namespace racer {

/// A map from above and from the side. `whole` holds all of it. Of `scene`, it shows the box, the
/// starts and the space that coverage counts; that has no world or no starts if it cannot be flown.
std::string mapSvg(const World& whole, const Scene& scene);

}  // namespace racer
