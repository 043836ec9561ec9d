#pragma once

#include "experiments/cli/subcommands.hpp"

namespace racer {

Subcommand sweepSubcommand();
Subcommand reportSubcommand();
Subcommand compareSubcommand();

}  // namespace racer
