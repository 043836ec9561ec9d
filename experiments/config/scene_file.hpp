#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

/// Whether the path names a scene YAML, and not a map. Throws InputError if it is unreadable YAML.
bool isSceneFile(const std::filesystem::path& path);

/// The world that a scene YAML describes. Its starts are in the result's `file`. Throws InputError.
WorldSpec readSceneFile(const std::filesystem::path& path);

}  // namespace racer
