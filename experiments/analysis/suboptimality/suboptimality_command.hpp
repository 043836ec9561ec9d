#pragma once

#include "experiments/cli/subcommands.hpp"

namespace racer {

Subcommand suboptimalitySubcommand();

}  // namespace racer
