
#include "agents/methods.hpp"
#include "experiments/batch/plan.hpp"
#include "experiments/cli/manual/manual.hpp"
#include "experiments/cli/program_name.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/version.hpp"

namespace racer {
namespace {

constexpr std::string_view kManPageEnd = R"(.SH FILES
Under the prefix of the installation, such as /usr:
.TP
.I share/doc/racer\-sim
The manual, in Markdown, and the licences.
.TP
.I share/racer_sim
The study plans, the scripts for clusters, and an example that adds a method.
)";

std::string escapedForRoff(std::string_view text) {
  std::string roff;
  for (const char letter : text) {
    if (letter == '.' && (roff.empty() || roff.back() == '\n')) roff += "\\&";
    roff += letter == '\\'   ? "\\e"
            : letter == '-'  ? "\\-"
            : letter == '\'' ? "\\(aq"
                             : std::string(1, letter);
  }
  return roff;
}

/// Indented lines are examples, which keep their breaks. The rest is filled.
std::string roffOfNotes(const std::string& notes) {
  std::string roff = ".PP\n";
  for (std::string_view rest = notes; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    const std::string text = escapedForRoff(line);
    roff += line.empty()            ? ".PP\n"
            : line.starts_with(' ') ? ".nf\n" + text + "\n.fi\n"
                                    : text + '\n';
  }
  return roff;
}

std::string roffOfCommand(const Subcommand& command) {
  std::string roff = escapedForRoff(command.purpose) + ". Defaults are in brackets.\n";
  for (const Option& option : optionsOf(command)) {
    roff += fmt::format(".TP\n\\fB\\-\\-{}\\fR \\fI{}\\fR\n{}.\n", escapedForRoff(option.name),
                        escapedForRoff(option.value_name), escapedForRoff(option.meaning));
    if (option.default_text.empty()) continue;
    roff += fmt::format("[{}]\n", escapedForRoff(option.default_text));
  }
  return roff + roffOfNotes(withProgramName(std::string(command.notes)));
}

std::string roffOfNames(std::string_view title, const std::vector<std::string>& names) {
  return fmt::format(".TP\n{}\n{}\n", title,
                     escapedForRoff(fmt::format("{}", fmt::join(names, ", "))));
}

}  // namespace

std::string manPage(std::span<const Subcommand> commands) {
  std::string page = fmt::format(
      ".TH \"{0}\" 1 \"\" \"racer_sim {1}\"\n.nh\n.ad l\n.SH NAME\n"
      "{0} \\- simulate drone teams that explore unknown space\n.SH SYNOPSIS\n",
      escapedForRoff(programName()), kVersion);
  for (const Subcommand& command : commands) page += escapedForRoff(usageOf(command)) + "\n.br\n";
  page += ".SH DESCRIPTION\n" + roffOfCommand(commands.front()) + ".SH SUBCOMMANDS\n";
  for (const Subcommand& command : commands.subspan(1)) {
    page += fmt::format(".SS {}\n{}", command.name, roffOfCommand(command));
  }
  return fmt::format("{}.SH NAMES\n{}{}{}{}", page, roffOfNames("Methods", methodNames()),
                     roffOfNames("Scenes", presetNames()), roffOfNames("Studies", studyNames()),
                     kManPageEnd);
}

}  // namespace racer
