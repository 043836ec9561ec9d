#pragma once

#include <string>

#include "experiments/outputs/storeys.hpp"
#include "experiments/run.hpp"

namespace racer {

/// The text of replay.html. The run must have been flown with an `out` folder.
std::string replayPage(const Run& run, const std::optional<TallSpace>& tall);

}  // namespace racer
