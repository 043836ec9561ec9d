#include "experiments/command_line.hpp"

#include <spdlog/fmt/fmt.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <map>

#include "core/input_error.hpp"
#include "experiments/config/config_file.hpp"
#include "experiments/config/options.hpp"
#include "experiments/config/parameter_reference.hpp"
#include "experiments/version.hpp"
#include "scenes/input_file.hpp"

namespace racer {
namespace {

/// Those that make no sense inside a config file.
constexpr auto kCommandLineOptions = std::to_array<Option>({
    {"config", "FILE", "Read options and parameters from YAML; the command line wins", ""},
    {"set", "KEY=VALUE", "Repeatable; set any parameter, such as limits.speed=2", ""},
    {"list-parameters", "", "Print every parameter with its default, unit and range", ""},
    {"version", "", "Print the version", ""},
    {"help", "", "Print this help", ""},
});

constexpr std::string_view kHelpHead = R"(Usage: racer_sim [options]

Flies one mission: a team of drones explores an unknown scene with the RACER method.

Options, with defaults in brackets:
)";

constexpr std::string_view kHelpFoot = R"(
Examples:
  racer_sim --scene office --drones 4 --comm-range 10
  racer_sim --scene forest --set layout.density=1.5 --out runs/forest
  racer_sim --scene hall.pcd --box=-7,-15,0,7,15,2 --start=0,0,1 --json
  racer_sim --config runs/forest/config.yaml --seed 2

Units are SI, z is up, and angles are radians unless a key ends in _deg.
Exit status: 0 complete, 1 failed, 2 bad input, 3 ran but not complete, 130 interrupted.
)";

std::vector<Option> allOptions() {
  std::vector<Option> all(options().begin(), options().end());
  all.insert(all.end(), kCommandLineOptions.begin(), kCommandLineOptions.end());
  return all;
}

std::string helpText() {
  std::string text(kHelpHead);
  for (const Option& option : allOptions()) {
    text += fmt::format("  {:<25}{}", fmt::format("--{} {}", option.name, option.value_name),
                        option.meaning);
    text += option.default_text.empty() ? "\n" : fmt::format(" [{}]\n", option.default_text);
  }
  return text.append(kHelpFoot);
}

[[noreturn]] void throwUnknownArgument(const std::string& argument) {
  if (!argument.starts_with('-')) {
    throw InputError("unknown argument " + inQuotes(argument) +
                     "; this version has no subcommands and takes only options, such as --scene "
                     "office; --help lists them");
  }
  const std::string name = argument.substr(0, argument.find('='));
  if (lowerCase(name) == "--fail") {
    throw InputError("unknown option '--fail': this version simulates no failures; leave it out");
  }
  if (const std::size_t first = name.find_first_not_of('-');
      first != std::string::npos && name.find('.') != std::string::npos) {
    throw InputError(fmt::format("unknown option '{}'; set a parameter with --set {}=VALUE", name,
                                 name.substr(first)));
  }
  std::vector<std::string> names;
  for (const Option& option : allOptions()) names.push_back(fmt::format("--{}", option.name));
  throw InputError(fmt::format("unknown option '{}'; did you mean '{}'? --help lists them all",
                               name, nearestChoice(name, names)));
}

/// Each option with its value, in the order typed.
std::vector<Setting> readArguments(std::vector<std::string> arguments) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  app.option_defaults()->ignore_case()->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  for (const Option& option : allOptions()) {
    const std::string names =
        fmt::format("{}--{}", option.name == "help" ? "-h," : "", option.name);
    option.value_name.empty() ? app.add_flag(names) : app.add_option(names);
  }
  try {
    std::ranges::reverse(arguments);  // CLI11 takes them from the back
    app.parse(arguments);
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; --help shows how each option is written", error.what()));
  }
  if (!app.remaining().empty()) throwUnknownArgument(app.remaining().front());

  std::vector<Setting> typed;
  std::map<std::string, std::size_t> uses;
  for (const CLI::Option* option : app.parse_order()) {
    const std::string& name = option->get_lnames().front();
    const std::string& value = option->results().at(uses[name]++);
    if (value.starts_with("--")) {
      throw InputError(fmt::format("--{} needs a value before {}; --help shows it", name, value));
    }
    typed.push_back({name, value});
  }
  return typed;
}

Setting splitAssignment(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw InputError("--set needs KEY=VALUE, such as limits.speed=2, not " + inQuotes(text));
  }
  return {std::string(trimmed(text.substr(0, equals))),
          std::string(trimmed(text.substr(equals + 1)))};
}

std::vector<Setting> gatherSettings(const std::vector<Setting>& typed) {
  std::vector<Setting> settings;
  for (const Setting& option : typed) {
    if (option.key != "config") continue;
    std::ranges::move(readConfigFile(option.value), std::back_inserter(settings));
  }
  // The typed starts form one list, which replaces a file's.
  std::optional<std::string> starts;
  for (const Setting& option : typed) {
    if (option.key == "config") continue;
    const Setting setting = option.key == "set" ? splitAssignment(option.value) : option;
    if (lowerCase(setting.key) == "start") {
      starts = starts ? *starts + kStartSeparator + setting.value : setting.value;
    } else {
      settings.push_back(setting);
    }
  }
  if (starts) settings.push_back({"start", *starts});
  return settings;
}

}  // namespace

CommandLine parseCommandLine(std::vector<std::string> arguments) {
  const std::vector<Setting> typed = readArguments(std::move(arguments));
  for (const Setting& option : typed) {
    if (option.key == "help") return {helpText(), {}};
    if (option.key == "version") return {fmt::format("racer_sim {}\n", kVersion), {}};
    if (option.key == "list-parameters") return {parameterReference(), {}};
  }
  return {std::nullopt, gatherSettings(typed)};
}

}  // namespace racer
