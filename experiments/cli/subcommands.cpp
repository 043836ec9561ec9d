#include "experiments/cli/subcommands.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "core/input_error.hpp"
#include "experiments/analysis/suboptimality/suboptimality_command.hpp"
#include "experiments/analysis/time_budget/time_budget_command.hpp"
#include "experiments/cli/batch_commands.hpp"
#include "experiments/cli/program_name.hpp"
#include "experiments/cli/scene_commands/scene_commands.hpp"

namespace racer {
namespace {

ExitCode parseAndRun(const Subcommand& command, std::vector<std::string> arguments,
                     const Session& session) {
  const std::vector<Option> known = optionsOf(command);
  const TypedArguments typed = readArguments(std::move(arguments), known);
  const std::string usage = usageOf(command);
  if (std::ranges::count(typed.options, "help", &Setting::key) > 0) {
    print(fmt::format("Usage: {}\n\n{}.\n\nOptions, with defaults in brackets:\n{}\n{}", usage,
                      command.purpose, optionsHelp(known),
                      withProgramName(std::string(command.notes))));
    return kSuccess;
  }
  for (const std::string& operand : typed.rest) {
    if (operand.starts_with('-')) throwUnknownOption(operand, known);
  }
  const bool too_few = typed.rest.size() < command.fewest_operands;
  if (too_few || typed.rest.size() > command.most_operands) {
    throw InputError(fmt::format("too {} arguments; write {}", too_few ? "few" : "many", usage));
  }
  return command.run(typed, session);
}

}  // namespace

std::vector<Subcommand> allSubcommands() {
  return {sweepSubcommand(), reportSubcommand(),     compareSubcommand(),      inspectSubcommand(),
          sceneSubcommand(), timeBudgetSubcommand(), suboptimalitySubcommand()};
}

std::vector<Option> optionsOf(const Subcommand& command) {
  std::vector<Option> known(command.options.begin(), command.options.end());
  known.push_back({"help", "", "Print this help", ""});
  return known;
}

std::string usageOf(const Subcommand& command) {
  return fmt::format("{} {}{}{}", programName(), command.name, command.name.empty() ? "" : " ",
                     command.usage);
}

std::optional<ExitCode> runSubcommand(const std::vector<std::string>& arguments,
                                      const Session& session) {
  if (arguments.empty() || arguments.front().empty()) return std::nullopt;
  const std::string name = lowerCase(arguments.front());
  for (const Subcommand& command : allSubcommands()) {
    if (name != command.name && name != command.alias) continue;
    return parseAndRun(command, {arguments.begin() + 1, arguments.end()}, session);
  }
  return std::nullopt;
}

std::vector<std::string> subcommandNames() {
  std::vector<std::string> names;
  for (const Subcommand& command : allSubcommands()) names.emplace_back(command.name);
  return names;
}

std::string subcommandsHelp() {
  std::string text = "\nSubcommands, each with its own --help:\n";
  for (const Subcommand& command : allSubcommands()) {
    text += fmt::format("  {:<25}{}\n", command.name, command.purpose);
  }
  return text;
}

}  // namespace racer
