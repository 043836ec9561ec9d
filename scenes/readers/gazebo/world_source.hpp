#pragma once

#include <map>
#include <set>

#include "core/geometry.hpp"
#include "scenes/readers/gazebo/model_paths.hpp"

namespace racer {

/// What a saved world's <state> changes. Models and links go by names such as "house::door".
struct SavedState {
  /// In the world's frame.
  std::map<std::string, Eigen::Affine3d> model_poses;
  std::map<std::string, Eigen::Affine3d> link_poses;
  std::map<std::string, Vec3> model_scales;
  std::set<std::string> deleted;
};

/// A Gazebo world, made ready for libsdformat.
struct WorldSource {
  /// Without its state, and with Gazebo's own ground plane written out.
  std::string text;
  SavedState state;
  /// What each <include> names, in this file or one that it includes.
  std::map<std::string, std::filesystem::path> includes;
  /// The included files, and the meshes of all collisions.
  std::set<std::filesystem::path> files;
};

/// Throws InputError, which names all that is missing.
WorldSource readWorldSource(const std::filesystem::path& path, const ModelPaths& paths);

}  // namespace racer
