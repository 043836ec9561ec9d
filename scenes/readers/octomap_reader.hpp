#pragma once

#include <string_view>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The occupied and the free leaves of an OctoMap `.bt` file. Throws InputError.
MapContents parseOctomap(std::string_view bytes);

}  // namespace racer
