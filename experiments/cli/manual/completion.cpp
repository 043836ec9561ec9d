
#include "agents/methods.hpp"
#include "core/input_error.hpp"
#include "experiments/batch/plan.hpp"
#include "experiments/cli/manual/manual.hpp"
#include "experiments/cli/program_name.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/report/escapes.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

/// Both scripts hold one table of what may follow each word, and differ in how they offer it.
constexpr std::string_view kChoicesFunction =
    R"(# Given the subcommand, and the last and the present word, sets `choices` and `paths`.
@_choices() {{
  choices='' paths=''
  case "$1 $2 $3" in
{}  esac
}}
)";

constexpr std::string_view kBashEnd = R"(
@() {
  local choices paths word=$2 last=$3
  # Bash splits --name=value at the sign.
  [[ $word != = ]] || word=''
  [[ $last != = ]] || last=${COMP_WORDS[COMP_CWORD - 2]}
  ((COMP_CWORD > 1)) || last=first
  @_choices "${COMP_WORDS[1]}" "$last" "$word"
  mapfile -t COMPREPLY < <(
    compgen -W "$choices" -- "$word"
    [[ -z $paths ]] || compgen -A "$paths" -- "$word"
  )
  [[ -z $paths ]] || compopt -o filenames 2>/dev/null
  [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
  return 0
}
complete -F @ )";

constexpr std::string_view kZshEnd = R"(
@() {
  local choices paths last=${words[CURRENT - 1]}
  ((CURRENT > 2)) || last=first
  if compset -P 1 '--*='; then last=${IPREFIX%=}; fi
  @_choices "${words[2]}" "$last" "$PREFIX"
  if [[ $choices == *= ]]; then compadd -S '' -- ${=choices}; else compadd -- ${=choices}; fi
  case $paths in
    file) _files ;;
    directory) _files -/ ;;
  esac
  ((compstate[nmatches] > 0))
}
# This file may be sourced, or loaded as the function's body.
if [[ ${funcstack[1]} == @ ]]; then @ "$@"; else compdef @ )";

struct Choices {
  std::vector<std::string> words{};
  /// "file", "directory" or empty.
  std::string_view paths{};
};

std::vector<std::string> assignmentStarts() {
  RunConfig config;
  ParameterList list;
  config.declare(list);
  std::vector<std::string> starts;
  for (const Parameter& parameter : list.all()) starts.push_back(parameter.key + '=');
  return starts;
}

Choices choicesOfValue(const Option& option) {
  const std::string_view form = option.value_name;
  if (option.name == "scene") return {presetNames(), "file"};
  if (option.name == "method") return {methodNames()};
  if (option.name == "set") return {assignmentStarts()};
  if (form.starts_with("FILE")) return {{}, "file"};
  if (form == "DIR") return {{}, "directory"};
  if (form.find('|') == std::string_view::npos) return {};
  const std::vector<std::string_view> words = split(form, '|');
  return {{words.begin(), words.end()}};
}

Choices choicesOfOperand(const Subcommand& command) {
  if (command.most_operands == 0) return {};
  if (command.usage.starts_with("PLAN")) return {studyNames(), "file"};
  if (command.usage.starts_with("NAME")) return {presetNames(), "file"};
  return {{}, command.usage.starts_with("DIR") ? "directory" : "file"};
}

std::string caseBranch(const std::string& pattern, const Choices& choices) {
  return fmt::format("    {}) choices='{}' paths='{}' ;;\n", pattern, fmt::join(choices.words, " "),
                     choices.paths);
}

std::string branchesOf(const Subcommand& command) {
  const std::string start = command.name.empty() ? "*" : std::string(command.name);
  std::string branches;
  Choices names;
  for (const Option& option : optionsOf(command)) {
    names.words.push_back(fmt::format("--{}", option.name));
    if (option.value_name.empty()) continue;
    branches += caseBranch(fmt::format("{}' --{} '*", start, option.name), choicesOfValue(option));
  }
  if (command.name.empty()) return branches + caseBranch("*", names);
  return branches + caseBranch(start + "' '*' -'*", names) +
         caseBranch(start + "' '*", choicesOfOperand(command));
}

std::string choicesFunction(std::span<const Subcommand> commands) {
  std::string branches = caseBranch("[a-z]*' first '* | ' first '", {subcommandNames()});
  for (const Subcommand& command : commands.subspan(1)) branches += branchesOf(command);
  return fmt::format(kChoicesFunction, branches + branchesOf(commands.front()));
}

/// In the templates, @ stands for the function's name, except in the shell's own "$@".
std::string withFunctionName(std::string_view script) {
  std::string name = '_' + programName();
  std::ranges::replace_if(
      name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  std::string named;
  for (const char letter : script) {
    named += letter == '@' && !named.ends_with('$') ? name : std::string(1, letter);
  }
  return named;
}

}  // namespace

std::string completionScript(std::string_view shell, std::span<const Subcommand> commands) {
  const std::string program = escapedForShell(programName());
  const std::string choices = withFunctionName(choicesFunction(commands));
  if (lowerCase(shell) == "bash") return choices + withFunctionName(kBashEnd) + program + '\n';
  if (lowerCase(shell) == "zsh") {
    return fmt::format("#compdef {0}\n{1}{2}{0}; fi\n", program, choices,
                       withFunctionName(kZshEnd));
  }
  throw InputError("--completion must be bash or zsh, not " + inQuotes(shell));
}

}  // namespace racer
