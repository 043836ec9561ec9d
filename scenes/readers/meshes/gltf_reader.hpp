#pragma once

#include <filesystem>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The faces of a glTF or GLB file's scene, as it stands before any animation; or its points, if it
/// has no face. Throws InputError.
MapContents readGltf(const std::filesystem::path& path);

/// The files that hold its buffers. Throws InputError.
std::vector<std::filesystem::path> gltfBuffers(const std::filesystem::path& path);

}  // namespace racer
