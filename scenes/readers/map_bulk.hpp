#pragma once

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The bounds of a mesh or a cloud, without the few faces or points that lie far out from the rest.
Box boundsOfBulk(const MapContents& map);

}  // namespace racer
