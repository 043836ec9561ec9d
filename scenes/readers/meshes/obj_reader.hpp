#pragma once

#include <string_view>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The faces of a Wavefront OBJ file, or its vertices if it has no face. Throws InputError.
MapContents parseObj(std::string_view text);

}  // namespace racer
