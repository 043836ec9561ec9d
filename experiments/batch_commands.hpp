#pragma once

#include "experiments/subcommands.hpp"

namespace racer {

Subcommand sweepSubcommand();
Subcommand reportSubcommand();
Subcommand compareSubcommand();

}  // namespace racer
