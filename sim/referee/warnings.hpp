#pragma once

#include <optional>
#include <vector>

#include "core/sensors/field_of_view.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

/// Empty for a clean run. Each broken limit has a warning of its own.
std::vector<Warning> warningsAbout(const MissionResult& result, const Limits& limits);

/// For a view that cannot clear the way of a level flight.
std::optional<Warning> warningAbout(const FieldOfView& view);

}  // namespace racer
