#include "experiments/analysis/suboptimality/suboptimality_command.hpp"

#include <spdlog/fmt/fmt.h>

#include <array>

#include "core/input_error.hpp"
#include "experiments/analysis/statistics/descriptive.hpp"
#include "experiments/analysis/suboptimality/pairwise_round.hpp"
#include "experiments/config/run_config.hpp"
#include "experiments/report/atomic_file.hpp"
#include "experiments/report/table.hpp"

namespace racer {
namespace {

/// The paper gives no size. This one gives its central lengths; the ratios do not depend on it.
constexpr double kSquareSide = 20.0;
constexpr std::array kTargetCounts = {50, 100};
constexpr int kFewestRobots = 3;
constexpr int kMostRobots = 10;
constexpr int kPairEffort = 2;
constexpr int kCentralEffort = 15;
constexpr int kMaxTests = 100'000;

constexpr auto kSuboptimalityOptions = std::to_array<Option>({
    {"out", "DIR", "Write suboptimality.csv, .md and .tex into this folder", ""},
    {"tests", "N", "Random problems for each number of targets and robots", "100"},
    {"seed", "S", "Seed of the problems and the solver", "1"},
});

constexpr std::string_view kSuboptimalityNotes =
    R"(Each test scatters 50 or 100 targets and 3 to 10 robots over a square. Targets go to the nearest
robot, then every pair of robots shares out its targets once, by a VRP with open routes. The total
length is compared with that of one VRP of all robots, whose search starts from the pairs' routes.
)";

struct StudyOptions {
  std::filesystem::path out;
  int tests = 100;
  std::uint64_t seed = 1;
};

StudyOptions studyOptionsOf(const TypedArguments& typed) {
  StudyOptions study;
  for (const Setting& option : typed.options) {
    if (option.key == "out") study.out = option.value;
    if (option.key == "seed") study.seed = makeConfig(std::array{option}).mission.seed;
    if (option.key == "tests") {
      Parameter{"--tests", &study.tests, "", {1, kMaxTests}, ""}.assign(option.value);
    }
  }
  if (study.out.empty()) throw InputError("the study needs a folder for its table; add --out DIR");
  return study;
}

Table emptyStudyTable(const StudyOptions& study) {
  Table table = {
      "suboptimality",
      "One round of pairwise interaction against a central VRP",
      fmt::format("Total length in metres, and pairwise over central. Tests in each row: "
                  "{}, in a {} m square, with seed {}. The 95% interval is Student's, "
                  "for the mean.",
                  study.tests, kSquareSide, study.seed),
      {"targets", "robots"}};
  for (const std::string figure : {"central", "pairwise", "ratio"}) {
    for (const char* suffix : {"", "_sd", "_low", "_high"})
      table.columns.push_back(figure + suffix);
  }
  return table;
}

void appendStatistics(std::vector<Entry>& row, std::span<const double> values, int decimals) {
  const SampleSummary sample = summarise(values);
  const auto [low, high] = confidenceOfMean(sample);
  for (const double value : {sample.mean, sample.deviation, low, high}) {
    row.push_back(numberEntry(value, decimals));
  }
}

std::vector<Entry> measureStudyRow(int targets, int robots, const StudyOptions& study) {
  std::vector<double> central_lengths;
  std::vector<double> pairwise_lengths;
  std::vector<double> ratios;
  for (int test = 0; test < study.tests; ++test) {
    Random random(study.seed, fmt::format("suboptimality {} {}", targets, robots), test);
    const RoutingProblem problem = scatterTargets(targets, robots, kSquareSide, random);
    const RoutingSolution pairwise = routePairwise(problem, kPairEffort, random);
    const RoutingSolution central =
        routeCentrally(problem, pairwise.routes, kCentralEffort, random);
    central_lengths.push_back(static_cast<double>(central.cost) / kCostsPerMetre);
    pairwise_lengths.push_back(static_cast<double>(pairwise.cost) / kCostsPerMetre);
    ratios.push_back(pairwise_lengths.back() / central_lengths.back());
  }
  std::vector<Entry> row = {numberEntry(targets), numberEntry(robots)};
  appendStatistics(row, central_lengths, 2);
  appendStatistics(row, pairwise_lengths, 2);
  appendStatistics(row, ratios, 3);
  return row;
}

ExitCode suboptimalityCommand(const TypedArguments& typed, const Session& /*session*/) {
  const StudyOptions study = studyOptionsOf(typed);
  std::error_code error;
  std::filesystem::create_directories(study.out, error);
  if (error) {
    throw InputError(fmt::format("cannot make the folder '{}': {}; choose another --out",
                                 study.out.string(), error.message()));
  }

  Table table = emptyStudyTable(study);
  for (const int targets : kTargetCounts) {
    for (int robots = kFewestRobots; robots <= kMostRobots; ++robots) {
      table.rows.push_back(measureStudyRow(targets, robots, study));
    }
  }

  writeAtomically(study.out / (table.name + ".csv"), tableAsCsv(table));
  writeAtomically(study.out / (table.name + ".md"), tableAsMarkdown(table));
  writeAtomically(study.out / (table.name + ".tex"), tableAsLatex(table));
  print(tableAsText(table));
  return kSuccess;
}

}  // namespace

Subcommand suboptimalitySubcommand() {
  return {.name = "suboptimality",
          .usage = "--out DIR [options]",
          .purpose = "Compare one round of pairwise interaction with a central VRP",
          .fewest_operands = 0,
          .most_operands = 0,
          .options = kSuboptimalityOptions,
          .notes = kSuboptimalityNotes,
          .run = suboptimalityCommand};
}

}  // namespace racer
