#pragma once

#include "scenes/readers/collada/collada_file.hpp"

namespace racer {

/// The faces of a <geometry> in its own frame, or its vertices if it has none. Throws InputError.
MapContents readColladaMesh(const ColladaFile& file, const pugi::xml_node& geometry);

}  // namespace racer
