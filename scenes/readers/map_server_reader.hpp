#pragma once

#include <filesystem>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// Whether a YAML file has map_server's `image` or `resolution`. Each of these throws InputError.
bool isMapServerFile(const std::filesystem::path& path);

std::filesystem::path mapServerImage(const std::filesystem::path& path);

/// The floor plan that a ROS map_server YAML file describes.
MapContents readMapServer(const std::filesystem::path& path);

}  // namespace racer
