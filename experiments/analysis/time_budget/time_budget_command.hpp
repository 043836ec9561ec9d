#pragma once

#include "experiments/cli/subcommands.hpp"

namespace racer {

Subcommand timeBudgetSubcommand();

}  // namespace racer
