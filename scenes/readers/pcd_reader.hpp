#pragma once

#include <filesystem>
#include <string_view>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The finite points of a PCD file in any of its three encodings. Throws InputError.
PointCloud readPcd(const std::filesystem::path& path);
PointCloud parsePcd(std::string_view bytes);

}  // namespace racer
