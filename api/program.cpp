#include "racer_sim/program.hpp"

#include "experiments/cli/program.hpp"
#include "experiments/version.hpp"

namespace racer::api {

int runCommandLine(int argc, const char* const* argv) { return runProgram(argc, argv); }

std::string_view version() { return kVersion; }

}  // namespace racer::api
