#pragma once

#include <optional>

#include "experiments/cli/arguments.hpp"
#include "experiments/cli/session.hpp"

namespace racer {

struct Subcommand {
  std::string_view name;
  /// What follows the name in the usage line.
  std::string_view usage;
  std::string_view purpose;
  std::size_t fewest_operands;
  std::size_t most_operands;
  /// Apart from --help.
  std::span<const Option> options;
  /// Ends its help.
  std::string_view notes;
  /// Gets only known options, and an allowed number of operands.
  ExitCode (*run)(const TypedArguments&, const Session&);
  /// A released name that still works.
  std::string_view alias{};
};

std::vector<Subcommand> allSubcommands();
/// With --help.
std::vector<Option> optionsOf(const Subcommand& command);
/// Starts with the program's name.
std::string usageOf(const Subcommand& command);

/// Empty if the first argument names no subcommand. Throws InputError.
std::optional<ExitCode> runSubcommand(const std::vector<std::string>& arguments,
                                      const Session& session);

std::vector<std::string> subcommandNames();
/// A section of the program's help.
std::string subcommandsHelp();

}  // namespace racer
