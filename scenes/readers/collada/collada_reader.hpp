#pragma once

#include <string_view>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The faces of a DAE file, placed by its nodes and in metres; or its points, if it has no face.
/// Throws InputError.
MapContents parseCollada(std::string_view xml);

}  // namespace racer
