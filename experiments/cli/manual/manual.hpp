#pragma once

#include "experiments/cli/subcommands.hpp"

namespace racer {

// Both take the command that flies a mission, which has no name, and then the subcommands.

/// In roff.
std::string manPage(std::span<const Subcommand> commands);

/// For "bash" or "zsh". Throws InputError for another shell.
std::string completionScript(std::string_view shell, std::span<const Subcommand> commands);

}  // namespace racer
