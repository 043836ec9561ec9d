#pragma once

#include "experiments/subcommands.hpp"

namespace racer {

Subcommand lossesSubcommand();

}  // namespace racer
