#pragma once

#include <map>
#include <pugixml.hpp>
#include <set>

#include "core/geometry.hpp"

namespace racer {

/// What a saved world's <state> changes. Models and links go by names such as "house::door".
struct SavedState {
  /// In the world's frame.
  std::map<std::string, Eigen::Affine3d> model_poses;
  std::map<std::string, Eigen::Affine3d> link_poses;
  std::map<std::string, Vec3> model_scales;
  std::set<std::string> deleted;
};

/// Removes the <state> from a <world>, and leaves the models that it inserts. Throws InputError.
SavedState takeState(pugi::xml_node world);

}  // namespace racer
