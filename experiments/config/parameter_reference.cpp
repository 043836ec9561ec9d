#include "experiments/config/parameter_reference.hpp"

#include <algorithm>

#include "experiments/config/options.hpp"
#include "experiments/fmt_join.hpp"

namespace racer {
namespace {

constexpr std::string_view kIntroduction = R"(# Parameters

Set a parameter with `--set KEY=VALUE` or in a `--config` file; [usage.md](usage.md) has both forms.
Both ends of a range are allowed. The `layout` defaults here are those of the `pillar` scene;
[scenes.md](scenes.md) has the others.

This page is generated from the declarations in the source. To refresh it:

    build/racer_sim --list-parameters > docs/parameters.md
)";

std::string groupOf(const Parameter& parameter) {
  const std::size_t dot = parameter.key.find('.');
  return dot == std::string::npos ? "mission" : parameter.key.substr(0, dot);
}

std::string rangeOf(const Parameter& parameter) {
  if (!parameter.choices.empty()) return fmt::format("{}", fmt::join(parameter.choices, ", "));
  if (std::holds_alternative<bool*>(parameter.field)) return "true or false";
  return fmt::format("{} to {}", parameter.range.min, parameter.range.max);
}

std::string rowOf(const Parameter& parameter) {
  const Option* option = optionFor(parameter);
  const std::string alias =
      parameter.alias.empty() ? "" : fmt::format(" (also `{}`)", parameter.alias);
  return fmt::format("| `{}` | {} | {} | {} | {}{}{} |\n", parameter.key, parameter.text(),
                     parameter.unit, rangeOf(parameter), parameter.meaning, alias,
                     option != nullptr ? fmt::format(" (`--{}`)", option->name) : "");
}

}  // namespace

std::string parameterReference() {
  RunConfig defaults;
  ParameterList list;
  defaults.declare(list);
  std::vector<Parameter> parameters = list.all();
  std::ranges::stable_sort(parameters, {}, groupOf);

  std::string text(kIntroduction);
  std::string group;
  for (const Parameter& parameter : parameters) {
    if (groupOf(parameter) != group) {
      group = groupOf(parameter);
      text += fmt::format("\n## {}\n\n| Key | Default | Unit | Range | Meaning |\n", group);
      text += "|---|---|---|---|---|\n";
    }
    text += rowOf(parameter);
  }
  return text;
}

}  // namespace racer
