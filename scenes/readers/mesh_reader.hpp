#pragma once

#include <filesystem>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The faces of an STL, OBJ, DAE or glTF file, placed by its nodes and in metres; or its points, if
/// it has no face. Throws InputError.
MapContents readMesh(const std::filesystem::path& path);

/// The files beside a `.gltf` that hold its buffers. Throws InputError.
std::vector<std::filesystem::path> gltfBuffers(const std::filesystem::path& path);

}  // namespace racer
