#include "experiments/analysis/time_budget/time_budget_command.hpp"

#include <spdlog/fmt/fmt.h>

#include <numeric>

#include "core/input_error.hpp"
#include "experiments/analysis/time_budget/time_budget.hpp"
#include "experiments/report/table.hpp"

namespace racer {
namespace {

constexpr int kMostMissions = 100'000;

constexpr auto kTimeBudgetOptions = std::to_array<Option>({
    {"set", "KEY=VALUE", "Repeatable; any option or parameter, such as scene=office", ""},
    {"seeds", "N", "Missions; each has the next seed and the next layout", "20"},
});

constexpr std::string_view kTimeBudgetNotes =
    R"(Prints mean seconds per drone, up to 98% coverage or, failing that, to the end of the mission.
In each frame the first that applies:
  discovering   it sees at least 2 m^3/s that no drone has seen
  waiting       it has finished
  duplicating   it sees that much for the first time, but after a teammate
  turning       it turns on the spot, under 0.3 m/s
  stopped       it is that slow and does not turn
  scraps        it flies through known space, with 90% covered
  known_space   it does so earlier

`losses` is another name for this subcommand.
)";

ExitCode timeBudgetCommand(const TypedArguments& typed, const Session& /*session*/) {
  std::vector<Setting> settings;
  int missions = 20;
  for (const Setting& option : typed.options) {
    if (option.key == "set") {
      settings.push_back(splitAssignment(option.value));
    } else {
      Parameter{"--seeds", &missions, "", {1, kMostMissions}, ""}.assign(option.value);
    }
  }
  RunConfig config = makeConfig(settings);
  if (!config.mission.failures.empty() || !config.out.empty()) {
    throw InputError(
        "time-budget judges working drones and writes no files; leave out fail and out");
  }

  TimeBudget mean;
  for (int mission = 0; mission < missions; ++mission) {
    const TimeBudget budget = measureTimeBudget(config);
    for (std::size_t i = 0; i < mean.seconds.size(); ++i) {
      mean.seconds[i] += budget.seconds[i] / missions;
    }
    mean.discovered += budget.discovered / missions;
    ++config.mission.seed;
    ++config.world.seed;
  }

  const double discovering = mean.seconds[static_cast<std::size_t>(Activity::kDiscovering)];
  const double total = std::reduce(mean.seconds.begin(), mean.seconds.end());
  Table table = {"time_budget",
                 "Where the exploration time goes",
                 fmt::format("Means of {} missions. A drone that is discovering sees {:.1f} m^3/s.",
                             missions, discovering > 0.0 ? mean.discovered / discovering : 0.0),
                 {"activity", "seconds", "percent"}};
  for (std::size_t i = 0; i < mean.seconds.size(); ++i) {
    table.rows.push_back({textEntry(std::string(kActivityNames[i])),
                          numberEntry(mean.seconds[i], 1),
                          numberEntry(100.0 * mean.seconds[i] / total)});
  }
  print(tableAsText(table));
  return kSuccess;
}

}  // namespace

Subcommand timeBudgetSubcommand() {
  return {.name = "time-budget",
          .usage = "[options]",
          .purpose = "Show where a method's exploration time goes",
          .fewest_operands = 0,
          .most_operands = 0,
          .options = kTimeBudgetOptions,
          .notes = kTimeBudgetNotes,
          .run = timeBudgetCommand,
          .alias = "losses"};
}

}  // namespace racer
