#include <numeric>

#include "experiments/analysis/time_budget/time_budget.hpp"
#include "experiments/run.hpp"
#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

TEST(TimeBudget, AddsUpToTheExplorationTimeAndALoneDroneDuplicatesNothing) {
  for (const char* drones : {"1", "3"}) {
    const RunConfig config = makeConfig(
        std::vector<Setting>{{"scene", "room-large"}, {"drones", drones}, {"threads", "1"}});
    racer::Run run(config);
    run.fly([](const Mission&) { return true; });
    const TimeBudget budget = measureTimeBudget(config);
    EXPECT_NEAR(std::reduce(budget.seconds.begin(), budget.seconds.end()),
                run.result().exploration_time_s, 0.25);
    EXPECT_EQ(budget.seconds[static_cast<int>(Activity::kDuplicating)] > 0, config.drones > 1);
  }
}

using TimeBudgetCommand = Program;

TEST_F(TimeBudgetCommand, PrintsEveryActivityAndRefusesBadInput) {
  ASSERT_EQ(run({"time-budget", "--seeds=2", "--set=scene=room-small", "--set=threads=1"}), 0);
  for (const std::string_view activity : kActivityNames)
    EXPECT_THAT(file("stdout"), testing::HasSubstr(activity));
  EXPECT_EQ(run({"time-budget", "--seeds=0"}), 2);
  EXPECT_EQ(run({"time-budget", "--set=fail=1@2"}), 2);
  EXPECT_EQ(run({"time-budget", "--set=method=unheard-of"}), 2);
}

}  // namespace
}  // namespace racer
