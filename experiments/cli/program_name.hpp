#pragma once

#include <string>

namespace racer {

/// "racer_sim", unless this program adds methods: racer_sim could not repeat its runs.
std::string programName();

/// The text with the program's name in each command, for every "racer_sim ".
std::string withProgramName(std::string text);

}  // namespace racer
