#include "experiments/report/ranking.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "experiments/report/figures.hpp"
#include "experiments/report/paired_differences.hpp"

namespace racer {
namespace {

/// Each method has one time for each seed. A negative one is when a run quit, short of 98%.
SweepResults raceOf(const std::vector<std::pair<std::string, std::vector<double>>>& methods) {
  SweepResults results = {{"", "1", "0", {"method"}, {}, {}}, {}};
  for (const auto& [method, times] : methods) {
    results.manifest.cells.push_back({{method}, "", "", ""});
    std::vector<RunRecord>& runs = results.runs.emplace_back();
    for (const double time : times) {
      runs.push_back({runs.size() + 1,
                      {{"status", "complete"},
                       {"coverage", time > 0 ? "0.99" : "0.96"},
                       {"time_to_98_s", time > 0 ? std::to_string(time) : ""},
                       {"mission_time_s", std::to_string(time > 0 ? 2 * time : -time)}}});
    }
  }
  for (const RunRecord& run : results.runs.front()) results.manifest.seeds.push_back(run.seed);
  return results;
}

std::string shownIn(const Table& table, std::size_t row, std::string_view column) {
  return table.rows.at(row)
      .at(std::ranges::find(table.columns, column) - table.columns.begin())
      .shown;
}

TEST(Ranking, PutsCensoredRunsLastAndShowsThem) {
  const SweepResults results = raceOf({{"racer", {30, 40, 50}},
                                       {"quitter", {-5, -5, -5}},
                                       {"gambler", {10, -5, -5}},
                                       {"quick", {20, 35, -5}}});
  const Table table = rankingTable(results);
  const std::vector<std::array<std::string, 3>> expected = {
      {"2", "0", "40.0"}, {"-", "3", "never"}, {"3", "2", "never"}, {"1", "1", "35.0"}};
  for (std::size_t row = 0; row < expected.size(); ++row) {
    EXPECT_EQ((std::array{shownIn(table, row, "rank"), shownIn(table, row, "censored"),
                          shownIn(table, row, "time_to_98_s")}),
              expected[row]);
  }
  EXPECT_EQ(shownIn(table, 0, "mission_time_s"), "80.0");
  EXPECT_EQ(shownIn(timeTo98Table(results), 0, "mean"), "40.0");
  EXPECT_EQ(shownIn(timeTo98Table(results), 3, "mean"), "-");
  EXPECT_THAT(reportFigures(results).front().svg,
              testing::AllOf(testing::HasSubstr(">3 of 3 censored<"),
                             testing::HasSubstr(">35.0 (1 of 3 censored)<")));
}

TEST(PairedDifferences, FindWhatOverlappingMeansHide) {
  SweepResults results =
      raceOf({{"mine", {19, 38, 57}}, {"racer", {20, 40, 60}}, {"slow", {23, 43, 63}}});
  const Table table = pairedDifferencesTable(results);
  ASSERT_EQ(table.rows.size(), 2);
  EXPECT_EQ(shownIn(table, 0, "against"), "racer");
  // The differences are -1, -2 and -3, and t is 4.303.
  EXPECT_EQ(shownIn(table, 0, "time_to_98_s"), "-2.0");
  EXPECT_EQ(shownIn(table, 0, "ci95_low"), "-4.5");
  EXPECT_EQ(shownIn(table, 0, "ci95_high"), "0.5");
  EXPECT_EQ(shownIn(table, 0, "mission_time_s"), "-4.0");
  EXPECT_EQ(shownIn(table, 0, "verdict"), "unclear");
  EXPECT_EQ(shownIn(table, 1, "verdict"), "worse");

  results.manifest.against = "Slow";
  results.runs[1].erase(results.runs[1].begin());
  EXPECT_EQ(shownIn(pairedDifferencesTable(results), 1, "time_to_98_s"), "-3.0");
  EXPECT_EQ(shownIn(pairedDifferencesTable(results), 1, "verdict"), "better");
}

TEST(PairedDifferences, NoSpeedMakesUpForACollision) {
  SweepResults results = raceOf({{"racer", {40, 41, 42}}, {"reckless", {20, 21, 23}}});
  results.runs[0][0].fields.front().second = "timeout";
  results.runs[1][2].fields.front().second = "collision";
  EXPECT_EQ(shownIn(pairedDifferencesTable(results), 0, "verdict"), "more collisions");
  EXPECT_EQ(shownIn(rankingTable(results), 1, "rank"), "2");
}

TEST(PairedDifferences, NeverCountACensoredRunAsAGain) {
  const Table table = pairedDifferencesTable(raceOf({{"racer", {40, 40, 40, 40, 40, 40}},
                                                     {"quitter", {-5, -5, -5, -5, -5, -5}},
                                                     {"gambler", {28, 28, 28, 28, 28, -5}}}));
  EXPECT_EQ(shownIn(table, 0, "time_to_98_s"), "-");
  EXPECT_EQ(shownIn(table, 0, "verdict"), "worse");
  EXPECT_EQ(shownIn(table, 1, "time_to_98_s"), "-10.0");
  EXPECT_EQ(shownIn(table, 1, "lost"), "1");
  EXPECT_EQ(shownIn(table, 1, "verdict"), "more censored");
}

}  // namespace
}  // namespace racer
