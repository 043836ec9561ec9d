#pragma once

#include "experiments/subcommands.hpp"

namespace racer {

Subcommand suboptimalitySubcommand();

}  // namespace racer
