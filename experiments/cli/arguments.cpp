#include "experiments/cli/arguments.hpp"

#include <spdlog/fmt/fmt.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <map>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {

TypedArguments readArguments(std::vector<std::string> arguments, std::span<const Option> known) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  app.option_defaults()->ignore_case()->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  for (const Option& option : known) {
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

  TypedArguments typed = {{}, app.remaining()};
  std::map<std::string, std::size_t> uses;
  for (const CLI::Option* option : app.parse_order()) {
    const std::string& name = option->get_lnames().front();
    const std::string& value = option->results().at(uses[name]++);
    if (value.starts_with("--")) {
      throw InputError(fmt::format("--{} needs a value before {}; --help shows it", name, value));
    }
    typed.options.push_back({name, value});
  }
  return typed;
}

void throwUnknownOption(const std::string& argument, std::span<const Option> known) {
  const std::string name = argument.substr(0, argument.find('='));
  std::vector<std::string> names;
  for (const Option& option : known) names.push_back(fmt::format("--{}", option.name));
  throw InputError(fmt::format("unknown option '{}'; did you mean '{}'? --help lists them all",
                               name, nearestChoice(name, names)));
}

Setting splitAssignment(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw InputError("--set needs KEY=VALUE, such as limits.speed=2, not " + inQuotes(text));
  }
  return {std::string(trimmed(text.substr(0, equals))),
          std::string(trimmed(text.substr(equals + 1)))};
}

std::string optionsHelp(std::span<const Option> known) {
  std::string text;
  for (const Option& option : known) {
    text += fmt::format("  {:<24} {}", fmt::format("--{} {}", option.name, option.value_name),
                        option.meaning);
    text += option.default_text.empty() ? "\n" : fmt::format(" [{}]\n", option.default_text);
  }
  return text;
}

}  // namespace racer
