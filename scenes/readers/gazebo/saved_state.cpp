#include "scenes/readers/gazebo/saved_state.hpp"

#include "scenes/readers/gazebo/sdf_cleaning.hpp"
#include "scenes/readers/turns.hpp"
#include "scenes/readers/xml_text.hpp"

namespace racer {
namespace {

Eigen::Affine3d poseIn(const pugi::xml_node& element) {
  const std::vector<double> numbers = sdfNumbers(element);
  Eigen::Affine3d pose = Eigen::Affine3d::Identity();
  if (numbers.empty()) return pose;
  pose.translate(Vec3(numbers.data()));
  if (numbers.size() == 7) return pose.rotate(Eigen::Quaterniond(&numbers[3]).normalized());
  const double unit = element.attribute("degrees").as_bool() ? radians(1) : 1.0;
  for (int axis = 2; axis >= 0; --axis) {
    pose.rotate(turnAbout(Vec3::Unit(axis), unit * numbers[3 + axis]));
  }
  return pose;
}

void readStates(const pugi::xml_node& parent, const std::string& scope, SavedState& state) {
  for (const pugi::xml_node& entry : parent.children()) {
    const bool is_model = nameOf(entry) == "model" || nameOf(entry) == "model_state";
    if (!is_model && nameOf(entry) != "link" && nameOf(entry) != "link_state") continue;
    const std::string name = scope + entry.attribute("name").value();
    if (entry.child("pose")) {
      (is_model ? state.model_poses : state.link_poses)[name] = poseIn(entry.child("pose"));
    }
    if (const std::vector<double> scale = sdfNumbers(entry.child("scale")); !scale.empty()) {
      state.model_scales[name] = Vec3(scale.data());
    }
    readStates(entry, name + "::", state);
  }
}

}  // namespace

SavedState takeState(pugi::xml_node world) {
  SavedState state;
  const pugi::xml_node saved = world.child("state");
  readStates(saved, "", state);
  for (const pugi::xml_node& name : saved.child("deletions").children("name")) {
    state.deleted.insert(name.text().get());
  }
  for (const pugi::xml_node& model : saved.child("insertions").children("model")) {
    world.append_copy(model);
  }
  while (world.remove_child("state")) {
  }
  return state;
}

}  // namespace racer
