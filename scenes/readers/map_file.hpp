#pragma once

#include <filesystem>
#include <optional>

#include "scenes/readers/map_contents.hpp"

namespace racer {

inline constexpr std::string_view kMapFormats =
    ".pcd, .ply, .stl, .obj, .dae, .gltf, .glb, .bt, .world, .sdf or .yaml";

bool hasMapExtension(const std::filesystem::path& path);
bool hasMeshExtension(const std::filesystem::path& path);
bool hasYamlExtension(const std::filesystem::path& path);
/// Whether a file of this format says which axis is up.
bool statesUpAxis(const std::filesystem::path& path);

/// The map with z up, and its lengths multiplied by `scale`. Without `up`, the file or its format
/// decides. Throws InputError.
MapContents readMap(const std::filesystem::path& path, std::optional<UpAxis> up = std::nullopt,
                    double scale = 1.0);

/// The map file, then those that it names. Throws InputError.
std::vector<std::filesystem::path> filesOfMap(const std::filesystem::path& path);

}  // namespace racer
