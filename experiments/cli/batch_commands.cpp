#include "experiments/cli/batch_commands.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <array>

#include "core/input_error.hpp"
#include "experiments/analysis/compare/compare.hpp"
#include "experiments/batch/sweep.hpp"
#include "experiments/report/report.hpp"
#include "experiments/report/table.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

constexpr int kMaxJobs = 1000;
constexpr std::string_view kAgainstMeaning =
    "The method, or other compared value, to pair the rest with";

constexpr auto kSweepOptions = std::to_array<Option>({
    {"out", "DIR", "The sweep's folder; the same command resumes it", ""},
    {"jobs", "N", "Missions at a time", "0: one for each core"},
    {"shard", "I/N", "Fly only share I of N; count from 1 or from 0", "1/1"},
    {"seeds", "N", "Use the seeds 1 to N", "the plan's"},
    {"set", "KEY=VALUE", "Repeatable; add a setting to the plan's base", ""},
    {"against", "VALUE", kAgainstMeaning, "the plan's, racer, or the first"},
    {"force", "", "Delete the results of another plan or program in DIR", ""},
});

constexpr std::string_view kSweepNotes = R"(A plan's keys are long options or parameters:
  base: {scene: office, scene-seed: seed}   # a new layout for each seed
  axes:
    drones: [2, 4]
    comm-range: [inf, 10, 5]
  seeds: 20

PLAN may also name one of the paper's studies, which the program holds:
  racer_sim sweep baselines --out runs/baselines

Exit status: 0 every run was flown, complete or not; 1 failed; 2 bad input; 3 a run crashed;
130 interrupted.
)";

constexpr auto kReportOptions = std::to_array<Option>({
    {"out", "DIR", "Gather the runs and write the report here", "the one DIR"},
    {"against", "VALUE", kAgainstMeaning, "the sweep's"},
    {"force", "", "Delete the results of another plan or program in --out", ""},
});

constexpr std::string_view kReportNotes =
    "Each DIR is the folder of a sweep, or the folder above those of its shards.\n";

constexpr auto kCompareOptions = std::to_array<Option>({
    {"tolerance", "SHARE", "How much worse a metric may get, as 0.05 or 5%", "2%"},
    {"metric", "COLUMN", "Repeatable; what to test", "time_to_98_s, path_length_m"},
    {"ignore", "COLUMN", "Repeatable; pair runs that differ in this setting", ""},
    {"allow-missing", "", "Go on if NEW lacks some runs of BASE", ""},
    {"allow-failures", "N", "How many runs may newly fail", "0"},
});

constexpr std::string_view kCompareNotes =
    R"(Coverage is always tested too. A run that never reaches 98% is censored, and is never a gain.

Exit status: 0 no worse; 1 significantly worse, or a run newly fails; 2 bad input, or nothing could
be tested.
)";

template <class T>
T optionValue(const Setting& option, Range range) {
  T value{};
  Parameter{"--" + option.key, &value, "", range, ""}.assign(option.value);
  return value;
}

bool flagValue(const Setting& option) { return optionValue<bool>(option, {0, 1}); }

Shard parseShard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    throw InputError("--shard must be I/N, such as 3/8, not " + inQuotes(text));
  }
  const int count = optionValue<int>({"shard's N", text.substr(slash + 1)}, {1, kMaxSweepRuns});
  return {optionValue<int>({"shard's I", text.substr(0, slash)}, {0, 1.0 * count}), count};
}

double parseTolerance(std::string_view text) {
  const bool percent = text.ends_with('%');
  const double number = numberIn(text.substr(0, text.size() - (percent ? 1 : 0))).value_or(-1.0);
  if (number >= 0.0 && (percent || number <= 1.0)) return percent ? number / 100 : number;
  throw InputError(
      "--tolerance must be a share from 0 to 1 or a percentage, such as 0.05 or 5%, not " +
      inQuotes(text));
}

void printResults(const SweepResults& results, const std::filesystem::path& folder) {
  print(fmt::format("{}Report: {}\n", reportText(results), (folder / "report.html").string()));
}

ExitCode sweepCommand(const TypedArguments& typed, const Session& session) {
  SweepPlan plan = readPlan(typed.rest.front());
  SweepOptions options = {.out = {}, .keep_going = session.keep_going, .tell = session.tell};
  for (const Setting& option : typed.options) {
    if (option.key == "out") options.out = option.value;
    if (option.key == "jobs") options.jobs = optionValue<int>(option, {0, kMaxJobs});
    if (option.key == "shard") options.shard = parseShard(option.value);
    if (option.key == "seeds") plan.seeds = firstSeeds({"--seeds", option.value});
    if (option.key == "set") addToBase(plan, splitAssignment(option.value));
    if (option.key == "against") plan.against = option.value;
    if (option.key == "force") options.force = flagValue(option);
  }
  if (options.out.empty())
    throw InputError("a sweep needs a folder for its results; add --out DIR");

  session.catch_interrupts();
  const SweepOutcome outcome = runSweep(plan, options);
  if (outcome.results) printResults(*outcome.results, options.out);
  if (!outcome.interrupted) return outcome.crashes == 0 ? kSuccess : kNotComplete;
  session.tell("interrupted; the same command resumes");
  return kInterrupted;
}

ExitCode reportCommand(const TypedArguments& typed, const Session& /*session*/) {
  std::filesystem::path out = typed.rest.size() == 1 ? typed.rest.front() : "";
  bool force = false;
  std::string against;
  for (const Setting& option : typed.options) {
    if (option.key == "out") out = option.value;
    if (option.key == "against") against = option.value;
    if (option.key == "force") force = flagValue(option);
  }
  if (out.empty()) throw InputError("merged shards need a folder of their own; add --out DIR");
  printResults(mergeAndReport({typed.rest.begin(), typed.rest.end()}, out, force, against), out);
  return kSuccess;
}

ExitCode compareCommand(const TypedArguments& typed, const Session& /*session*/) {
  CompareOptions options;
  std::vector<std::string> metrics;
  for (const Setting& option : typed.options) {
    if (option.key == "tolerance") options.tolerance = parseTolerance(option.value);
    if (option.key == "metric") metrics.push_back(option.value);
    if (option.key == "ignore") options.ignored.push_back(option.value);
    if (option.key == "allow-missing") options.allow_missing = flagValue(option);
    if (option.key == "allow-failures") {
      options.allowed_new_failures = optionValue<int>(option, {0, kMaxSweepRuns});
    }
  }
  if (!metrics.empty()) options.metrics = metrics;
  const Comparison comparison = compareRuns(typed.rest[0], typed.rest[1], options);
  print(comparison.text);
  return comparison.worse ? kFailure : kSuccess;
}

}  // namespace

Subcommand sweepSubcommand() {
  return {.name = "sweep",
          .usage = "PLAN.yaml --out DIR [options]",
          .purpose = "Fly a grid of missions, and write its tables and report",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = kSweepOptions,
          .notes = kSweepNotes,
          .run = sweepCommand};
}

Subcommand reportSubcommand() {
  return {.name = "report",
          .usage = "DIR... [options]",
          .purpose = "Rebuild a sweep's tables and report, across its shards",
          .fewest_operands = 1,
          .most_operands = kMaxSweepRuns,
          .options = kReportOptions,
          .notes = kReportNotes,
          .run = reportCommand};
}

Subcommand compareSubcommand() {
  return {.name = "compare",
          .usage = "BASE.csv NEW.csv [options]",
          .purpose = "Tell from two runs.csv whether a change made exploration worse",
          .fewest_operands = 2,
          .most_operands = 2,
          .options = kCompareOptions,
          .notes = kCompareNotes,
          .run = compareCommand};
}

}  // namespace racer
