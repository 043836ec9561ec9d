#include "scenes/readers/gazebo/sdf_cleaning.hpp"

#include <array>
#include <cmath>

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/words.hpp"
#include "scenes/readers/xml_text.hpp"

namespace racer {
namespace {

constexpr auto kUnneededParts = std::to_array<std::string_view>(
    {"inertial", "sensor", "light", "plugin", "physics", "gui", "scene", "surface", "road", "axis",
     "axis2", "gripper", "projector", "spherical_coordinates", "actor"});

/// 0 for an element that holds no numbers of ours.
std::size_t numbersDueIn(const pugi::xml_node& element) {
  const std::string_view name = nameOf(element);
  if (name == "pose") {
    return element.attribute("rotation_format").value() == std::string_view("quat_xyzw") ? 7 : 6;
  }
  if (name == "size") return nameOf(element.parent()) == "box" ? 3 : 0;
  if (name == "scale") return nameOf(element.parent()) == "image" ? 0 : 3;
  if (name == "radii" || name == "normal") return 3;
  return name == "radius" || name == "length" ? 1 : 0;
}

bool isUnneeded(const pugi::xml_node& element) {
  const pugi::xml_node contact = element.child("surface").child("contact");
  return std::ranges::count(kUnneededParts, nameOf(element)) > 0 ||
         contact.child("collide_without_contact").text().as_bool();
}

void refuseTemplate(const pugi::xml_node& node) {
  const std::string_view text = node.value();
  const bool is_macro = nameOf(node).starts_with("xacro:");
  if (!is_macro && !text.starts_with("{%") && !text.starts_with("@[")) return;
  throw InputError("it is a template, with " + (is_macro ? tagOf(node) : excerpt(text)) +
                   ", and must be expanded first");
}

}  // namespace

std::vector<double> sdfNumbers(const pugi::xml_node& element) {
  std::vector<double> numbers;
  std::string_view words = element.text().get();
  while (!words.empty()) numbers.push_back(wordAs<double>(takeWord(words)).value_or(NAN));
  const std::size_t due = numbersDueIn(element);
  const auto is_finite = [](double number) { return std::isfinite(number); };
  if (numbers.empty() || (numbers.size() == due && std::ranges::all_of(numbers, is_finite))) {
    return numbers;
  }
  throw InputError("a " + tagOf(element) + " needs " + std::to_string(due) +
                   " numbers such as -1.5, and is " + excerpt(element.text().get(), 100));
}

void cleanSdf(pugi::xml_node element) {
  refuseTemplate(element);
  if (numbersDueIn(element) > 0) sdfNumbers(element);
  if (nameOf(element) == "visual") {
    // It only shows that a model has something to see.
    element.remove_children();
    element.append_child("geometry").append_child("sphere").append_child("radius").text() = 1;
  }
  for (const pugi::xml_node& child : std::vector(element.begin(), element.end())) {
    if (isUnneeded(child)) {
      element.remove_child(child);
    } else {
      cleanSdf(child);
    }
  }
}

}  // namespace racer
