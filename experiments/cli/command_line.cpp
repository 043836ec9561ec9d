#include "experiments/cli/command_line.hpp"

#include <algorithm>
#include <map>

#include "agents/methods.hpp"
#include "core/input_error.hpp"
#include "experiments/cli/arguments.hpp"
#include "experiments/cli/manual/manual.hpp"
#include "experiments/cli/program_name.hpp"
#include "experiments/cli/subcommands.hpp"
#include "experiments/config/config_file.hpp"
#include "experiments/config/options.hpp"
#include "experiments/config/parameter_reference.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/version.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

/// Those that make no sense inside a config file.
constexpr auto kCommandLineOptions = std::to_array<Option>({
    {"config", "FILE", "Read options and parameters from YAML; the command line wins", ""},
    {"set", "KEY=VALUE", "Repeatable; set any parameter, such as limits.speed=2", ""},
    {"list-parameters", "", "Print every parameter with its default, unit and range", ""},
    {"completion", "bash|zsh", "Print a shell's completion script", ""},
    {"man-page", "", "Print the manual page, in roff", ""},
    {"version", "", "Print the version", ""},
});

constexpr std::string_view kMissionNotes = R"(Examples:
  racer_sim --scene office --drones 4 --comm-range 10
  racer_sim --scene forest --set layout.density=1.5 --out runs/forest
  racer_sim --scene hall.pcd --box=-7,-15,0,7,15,2 --start=0,0,1 --json
  racer_sim inspect office.stl --up y
  racer_sim --config runs/forest/config.yaml --seed 2

Units are SI, z is up, and angles are radians unless a key ends in _deg.
Exit status: 0 complete, 1 failed, 2 bad input, 3 ran but not complete, 130 interrupted.
)";

/// Described as a subcommand is, for the help, the manual and the completion.
Subcommand missionCommand() {
  static const std::vector<Option> kAll = [] {
    std::vector<Option> all(options().begin(), options().end());
    all.insert(all.end(), kCommandLineOptions.begin(), kCommandLineOptions.end());
    return all;
  }();
  return {.name = "",
          .usage = "[options]",
          .purpose = "Flies one mission: a team of drones explores an unknown scene",
          .fewest_operands = 0,
          .most_operands = 0,
          .options = kAll,
          .notes = kMissionNotes,
          .run = nullptr};
}

std::vector<Option> allOptions() { return optionsOf(missionCommand()); }

std::vector<Subcommand> allCommands() {
  std::vector<Subcommand> commands = allSubcommands();
  commands.insert(commands.begin(), missionCommand());
  return commands;
}

std::string helpText() {
  return withProgramName(
      fmt::format("Usage: racer_sim [options]\n       racer_sim SUBCOMMAND ...\n\n{}.\n\n"
                  "Options, with defaults in brackets:\n{}\nMethods: {}\n{}\n{}",
                  missionCommand().purpose, optionsHelp(allOptions()),
                  fmt::join(methodNames(), ", "), subcommandsHelp(), kMissionNotes));
}

[[noreturn]] void throwUnknownArgument(const std::string& argument) {
  if (!argument.starts_with('-')) {
    throw InputError(fmt::format(
        "unknown argument {}; start with a subcommand, such as '{}', or give only options, such as "
        "--scene office; --help lists them",
        inQuotes(argument), nearestChoice(argument, subcommandNames())));
  }
  const std::string name = argument.substr(0, argument.find('='));
  if (const std::size_t first = name.find_first_not_of('-');
      first != std::string::npos && name.find('.') != std::string::npos) {
    throw InputError(fmt::format("unknown option '{}'; set a parameter with --set {}=VALUE", name,
                                 name.substr(first)));
  }
  throwUnknownOption(argument, allOptions());
}

}  // namespace

std::vector<Setting> gatherSettings(const std::vector<Setting>& typed) {
  std::vector<Setting> settings;
  for (const Setting& option : typed) {
    if (option.key != "config") continue;
    std::ranges::move(readConfigFile(option.value), std::back_inserter(settings));
  }
  // The typed starts form one list, which replaces a file's. So do the failures.
  std::map<std::string, std::string> lists;
  for (const Setting& option : typed) {
    if (option.key == "config") continue;
    const Setting setting = option.key == "set" ? splitAssignment(option.value) : option;
    if (const std::string key = lowerCase(setting.key); key == "start" || key == "fail") {
      const auto [list, is_first] = lists.try_emplace(key, setting.value);
      if (!is_first) list->second += kStartSeparator + setting.value;
    } else {
      settings.push_back(setting);
    }
  }
  for (const auto& [key, list] : lists) settings.push_back({key, list});
  return settings;
}

CommandLine parseCommandLine(std::vector<std::string> arguments) {
  const auto [typed, rest] = readArguments(std::move(arguments), allOptions());
  if (!rest.empty()) throwUnknownArgument(rest.front());
  for (const Setting& option : typed) {
    if (option.key == "help") return {helpText(), {}};
    if (option.key == "version") return {fmt::format("racer_sim {}\n", kVersion), {}};
    if (option.key == "man-page") return {manPage(allCommands()), {}};
    if (option.key == "completion") return {completionScript(option.value, allCommands()), {}};
    if (option.key == "list-parameters") return {parameterReference(), {}};
  }
  return {std::nullopt, gatherSettings(typed)};
}

}  // namespace racer
