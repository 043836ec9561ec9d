#pragma once

#include <vector>

#include "sim/referee/mission_result.hpp"

namespace racer {

/// Empty for a clean run. Each broken limit has a warning of its own.
std::vector<Warning> warningsAbout(const MissionResult& result, const Limits& limits);

}  // namespace racer
