#pragma once

#include <string_view>

namespace racer::api {

/// The whole racer_sim program, with the registered methods beside its own. Returns the exit
/// status. It prints, handles signals and forks, so call it from `main`.
int runCommandLine(int argc, const char* const* argv);

/// The library's, such as "1.2.3".
std::string_view version();

}  // namespace racer::api
