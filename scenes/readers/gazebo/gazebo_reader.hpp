#pragma once

#include <filesystem>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// False in a build without libsdformat.
bool readsGazeboWorlds();

/// The collision shapes of a Gazebo world or model, where its saved state puts them. Throws
/// InputError.
MapContents readGazebo(const std::filesystem::path& path);

/// The models and meshes that it is made of. Throws InputError.
std::vector<std::filesystem::path> gazeboFiles(const std::filesystem::path& path);

}  // namespace racer
