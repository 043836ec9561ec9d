#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "core/geometry.hpp"

namespace racer {

using PointCloud = std::vector<Vec3>;

/// The finite points of a PCD file in any of its three encodings. Throws InputError.
PointCloud readPcd(const std::filesystem::path& path);
PointCloud parsePcd(std::string_view bytes);

}  // namespace racer
