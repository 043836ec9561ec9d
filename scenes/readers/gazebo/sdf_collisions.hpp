#pragma once

#include "scenes/readers/gazebo/world_source.hpp"
#include "scenes/readers/map_contents.hpp"

namespace racer {

/// `folder` holds the world's file. Exists only in a build with libsdformat. Throws InputError.
MapContents collisionsOf(const WorldSource& source, const ModelPaths& paths,
                         const std::filesystem::path& folder);

}  // namespace racer
