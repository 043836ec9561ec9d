#pragma once

#include <pugixml.hpp>
#include <vector>

namespace racer {

/// Leaves in an SDF element only what places and shapes obstacles, since libsdformat refuses much
/// in the rest that Gazebo forgives. Throws InputError for what libsdformat would misread.
void cleanSdf(pugi::xml_node element);

/// As many as a <pose>, a <size> or the like must have, or none if it is empty. Throws InputError.
std::vector<double> sdfNumbers(const pugi::xml_node& element);

}  // namespace racer
