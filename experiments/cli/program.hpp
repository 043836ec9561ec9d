#pragma once

namespace racer {

/// Obeys a command line, and returns the exit status. Errors are logged, not thrown.
int runProgram(int argc, const char* const* argv);

}  // namespace racer
