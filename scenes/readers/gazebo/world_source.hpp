#pragma once

#include <map>
#include <set>

#include "scenes/readers/gazebo/model_paths.hpp"
#include "scenes/readers/gazebo/saved_state.hpp"

namespace racer {

/// A Gazebo world, made ready for libsdformat.
struct WorldSource {
  /// Cleaned, without its state, and with Gazebo's own ground plane written out. Its meshes have
  /// absolute paths, and each <include> names one of `includes`, or a URDF file.
  std::string text;
  SavedState state;
  /// The texts of the included files, made ready in the same way.
  std::map<std::string, std::string> includes;
  bool has_actors = false;
  /// The included files, and the meshes of all collisions.
  std::set<std::filesystem::path> files;
};

/// Throws InputError, which names all that is missing.
WorldSource readWorldSource(const std::filesystem::path& path, const ModelPaths& paths);

}  // namespace racer
