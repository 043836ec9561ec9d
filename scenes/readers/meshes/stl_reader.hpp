#pragma once

#include <string>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The triangles of an STL file, text or binary. Throws InputError.
MapContents parseStl(std::string bytes);

}  // namespace racer
