#pragma once

#include <string_view>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The faces of a PLY file in any of its three encodings, or its points if it has no face.
/// Throws InputError.
MapContents parsePly(std::string_view bytes);

}  // namespace racer
