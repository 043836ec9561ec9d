#pragma once

#include <sdf/Root.hh>

#include "scenes/readers/gazebo/world_source.hpp"

namespace racer {

/// Has libsdformat read the world's models, links and collisions. It is not thread-safe. Throws
/// InputError.
void loadSdf(const WorldSource& source, sdf::Root& root);

/// Throws InputError for the first of libsdformat's errors that could move or hide an obstacle.
void checkSdfErrors(const sdf::Errors& errors);

}  // namespace racer
