#pragma once

#include "experiments/cli/subcommands.hpp"

namespace racer {

Subcommand lossesSubcommand();

}  // namespace racer
