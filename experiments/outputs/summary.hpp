#pragma once

#include <string>

#include "experiments/run.hpp"

namespace racer {

/// The text of summary.json. Only its `timing` object depends on the host.
std::string summaryJson(const Run& run);

/// A few lines for a person to read.
std::string summaryTable(const Run& run);

/// Such as "complete: 99.1% seen, 98% at 37.6 s, 190 m flown in 44.0 s".
std::string outcomeText(const MissionResult& result);

/// Such as "office, 4 drones, racer, seed 1".
std::string runTitle(const Run& run);

}  // namespace racer
