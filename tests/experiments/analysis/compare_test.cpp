#include "experiments/analysis/compare/compare.hpp"

#include <spdlog/fmt/fmt.h>

#include <numbers>

#include "core/random.hpp"
#include "experiments/analysis/statistics/censoring.hpp"
#include "experiments/analysis/statistics/paired_tests.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

TEST(Statistics, MatchPublishedValues) {
  // Student's sleep data: the differences have t = 4.0621 and a two-sided p of 0.002833.
  const SampleSummary sleep =
      summarise(std::array{1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4});
  EXPECT_NEAR(pValueOfMeanAbove(sleep, 0), 0.002833 / 2, 1e-6);
  EXPECT_NEAR(confidenceOfMean(sleep).low, 0.7001142, 1e-6);
  EXPECT_NEAR(confidenceOfRate(81, 263).low, 0.2553, 1e-4);
  EXPECT_NEAR(confidenceOfRate(20, 20).low, 0.8389, 1e-4);
  EXPECT_TRUE(std::isnan(confidenceOfMean(summarise(std::array{1.0})).low));
}

TEST(Statistics, GiveTheSignTestAndTheMediansIntervalOfTheTables) {
  EXPECT_NEAR(pValueOfSigns(8, 2), 56.0 / 1024, 1e-12);
  EXPECT_EQ(pValueOfSigns(0, 3), 1.0);
  // Of twenty values, the 6th and the 15th bound the median.
  std::vector<double> sample;
  for (int value = 20; value > 0; --value) sample.push_back(value);
  EXPECT_EQ(medianOf(sample).value, 10.5);
  EXPECT_EQ(medianOf(sample).interval.low, 6);
  EXPECT_EQ(medianOf(sample).interval.high, 15);
  EXPECT_TRUE(std::isnan(medianOf({1, 2, 3, 4, 5}).interval.low));
  EXPECT_EQ(medianOf({kNever, 1, 2}).value, 2);
  EXPECT_EQ(medianOf({kNever, 1}).value, kNever);
}

TEST(Statistics, CorrectByHolmsSteps) {
  std::vector<PairedTest> tests;
  for (const double p_value : {0.04, kUndefined, 0.01, 0.03}) tests.push_back({0, 0, {}, p_value});
  correctByHolm(tests);
  EXPECT_DOUBLE_EQ(tests[2].p_value, 0.03);
  EXPECT_DOUBLE_EQ(tests[3].p_value, 0.06);
  EXPECT_DOUBLE_EQ(tests[0].p_value, 0.06);
  EXPECT_FALSE(tests[1].worse());
}

/// Sweeps whose runs vary by chance, as any change to a chaotic flight makes them.
struct SimulatedChange {
  int cells = 1;
  int seeds = 20;
  double slowdown = 0.0;
  int slowed_cells = cells;
  double tolerance = CompareOptions().tolerance;
  /// Of the log ratio of a pair. docs/sweeps.md measures it on real flights.
  double deviation = 0.1;
  /// Gives one run in ten a long detour.
  bool skewed = false;

  [[nodiscard]] double alarmRate(int trials) const {
    Random random(1, "simulated change");
    const std::array<TestRule, 3> rules = {
        {{.tolerance = tolerance}, {.tolerance = tolerance}, {.tolerance = 0.005}}};
    int alarms = 0;
    for (int trial = 0; trial < trials; ++trial) {
      alarms += std::ranges::any_of(testPairs(drawPairs(random), rules), &PairedTest::worse);
    }
    return 1.0 * alarms / trials;
  }

 private:
  [[nodiscard]] std::vector<PairedValue> drawPairs(Random& random) const {
    const auto noise = [&] {
      const double radius = std::sqrt(-2 * std::log(1 - random.uniform()));
      return deviation * radius * std::cos(2 * std::numbers::pi * random.uniform());
    };
    const auto detour = [&] { return skewed && random.chance(0.1) ? 0.5 : 0.0; };
    std::vector<PairedValue> pairs;
    for (int cell = 0; cell < cells; ++cell) {
      for (int seed = 0; seed < seeds; ++seed) {
        double time = noise();
        time += detour();
        time -= detour();
        // A path's length goes with its time, and a slowdown leaves it as it was.
        pairs.push_back({1, cell, seed, 0.9 * time + 0.44 * noise()});
        // Coverage, which hardly moves, still has its share of the correction.
        pairs.push_back({2, cell, seed, 0.03 * noise()});
        pairs.push_back({0, cell, seed, time + (cell < slowed_cells ? std::log1p(slowdown) : 0)});
      }
    }
    return pairs;
  }
};

TEST(CompareSimulation, RaisesAtMostFivePercentFalseAlarms) {
  for (const SimulatedChange& change : {SimulatedChange{.seeds = 3, .tolerance = 0},
                                        {.tolerance = 0},
                                        {.cells = 6, .seeds = 5, .tolerance = 0},
                                        {.cells = 6, .tolerance = 0, .skewed = true},
                                        {.cells = 6}}) {
    const double rate = change.alarmRate(10000);
    fmt::print("{} cells, {} seeds, tolerance {}, skewed {}: {:.1f}% false alarms\n", change.cells,
               change.seeds, change.tolerance, change.skewed, 100 * rate);
    EXPECT_LE(rate, 0.05);
  }
}

TEST(CompareSimulation, CatchesATenPercentSlowdownWithTheStatedSeeds) {
  for (const SimulatedChange& change :
       {SimulatedChange{.seeds = 25, .slowdown = 0.1},
        {.cells = 2, .seeds = 15, .slowdown = 0.1},
        {.cells = 6, .seeds = 10, .slowdown = 0.1},
        {.cells = 6, .seeds = 35, .slowdown = 0.1, .slowed_cells = 1}}) {
    const double rate = change.alarmRate(2000);
    fmt::print("{} of {} cells slowed, {} seeds: {:.1f}% caught\n", change.slowed_cells,
               change.cells, change.seeds, 100 * rate);
    EXPECT_GE(rate, 0.9);
  }
}

class Compare : public testing::Test {
 protected:
  static constexpr std::string_view kHeader =
      "site,seed,method,status,exploration_time_s,path_length_m\n";

  /// The layouts differ far more than `factor`, so only pairing can show it.
  static std::string rowsOf(std::string_view site, double factor) {
    std::string rows;
    for (int seed = 1; seed <= 8; ++seed) {
      const double noise = factor == 1.0 ? 0.0 : 0.1 * (seed % 3);
      rows += fmt::format("{},{},racer,complete,{:.2f},100.5\n", site, seed,
                          20.0 * seed * factor + noise);
    }
    return rows;
  }

  static std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
      text.replace(at, from.size(), to);
    }
    return text;
  }

  Comparison against(const std::string& changed, const CompareOptions& options = {}) {
    return compareRuns(folder.write("base.csv", base), folder.write("new.csv", changed), options);
  }

  std::string refusal(const std::string& changed) {
    return refusalOf([&] { against(changed); });
  }

  ScratchFolder folder;
  const std::string header = std::string(kHeader);
  const std::string base = header + rowsOf("a", 1) + rowsOf("b", 1);
  const std::string slower = header + rowsOf("b", 1.1) + rowsOf("a", 1);
};

TEST_F(Compare, FindsASlowdownBeyondTheTolerance) {
  EXPECT_FALSE(against(base).worse);
  EXPECT_TRUE(against(slower).worse);
  EXPECT_THAT(against(slower).text, testing::ContainsRegex("site b +8 +10\\.[0-9 .]+WORSE"));
  EXPECT_FALSE(against(slower, {.tolerance = 0.15}).worse);
  EXPECT_FALSE(against(slower, {.metrics = {"path_length_m"}}).worse);
  EXPECT_FALSE(against(header + rowsOf("a", 0.7) + rowsOf("b", 0.7)).worse);
}

TEST_F(Compare, CountsANewFailureAsWorse) {
  const std::string failing =
      replaced(base, "a,3,racer,complete,60.00", "a,3,racer,collision,5.00");
  EXPECT_TRUE(against(failing).worse);
  EXPECT_THAT(against(failing).text, HasSubstr("site a, seed 3: was complete, now collision"));
  EXPECT_FALSE(against(failing, {.allowed_new_failures = 1}).worse);
  const std::filesystem::path old = folder.write("failing.csv", failing);
  EXPECT_FALSE(compareRuns(old, old, {}).worse);
}

TEST_F(Compare, RefusesRunsThatDoNotPair) {
  EXPECT_THAT(refusal(header + rowsOf("a", 1)), HasSubstr("lacks 8 of the base's runs"));
  EXPECT_FALSE(against(header + rowsOf("a", 1), {.allow_missing = true}).worse);
  EXPECT_THAT(refusal(base + rowsOf("a", 1)), HasSubstr("is on line 2 too"));
  const std::string other_method = replaced(slower, "racer", "pair");
  EXPECT_THAT(refusal(other_method), HasSubstr("--ignore method"));
  EXPECT_TRUE(against(other_method, {.ignored = {"method"}}).worse);
  EXPECT_THAT(refusal(header), HasSubstr("has no runs"));
  EXPECT_THAT(refusal(base.substr(0, base.size() - 9)), HasSubstr("line 17"));
  EXPECT_THAT(refusal(replaced(base, ",60.00", ",nan")), HasSubstr("line 4"));
  EXPECT_THAT(refusal(replaced(base, ",60.00", ",\"1,234\"")), HasSubstr("such as 1234.5"));
}

TEST_F(Compare, ReadsFilesAsSpreadsheetsSaveThem) {
  const std::string expected = against(slower).text;
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + replaced(slower, "\n", "\r\n"), replaced(slower, "\n", "\r"),
        "sep=;\n" + replaced(replaced(slower, ",", ";"), ".", ","), replaced(slower, ",", "\t"),
        "My runs\n\n" + replaced(slower, ",", " , ") + ",,,\n",
        replaced(slower, "seed", "\"Seed\""),
        header + rowsOf("b", 1.1) + header + rowsOf("a", 1)}) {
    EXPECT_EQ(against(saved).text, expected) << saved;
  }
}

TEST_F(Compare, GivesNoVerdictWithoutATest) {
  const std::filesystem::path one = folder.write("one.csv", header + "a,1,racer,complete,30,25\n");
  const std::filesystem::path slow =
      folder.write("slow.csv", header + "a,1,racer,complete,300,250\n");
  EXPECT_THAT(refusalOf([&] { compareRuns(one, slow, {}); }), HasSubstr("nothing could be tested"));
  const std::filesystem::path cut = folder.write("cut.csv", replaced(base, "complete", "timeout"));
  EXPECT_THAT(refusalOf([&] { compareRuns(cut, cut, {}); }), HasSubstr("nothing could be tested"));
  const std::filesystem::path hit = folder.write("hit.csv", header + "a,1,racer,collision,30,25\n");
  EXPECT_TRUE(compareRuns(one, hit, {}).worse);
}

class CompareCensored : public testing::Test {
 protected:
  struct Flight {
    double coverage;
    /// To 98%, or to the end if it never gets there.
    double seconds;
  };
  using Flights = std::vector<Flight>;

  /// Release 0.1 wrote no time to 98%.
  std::filesystem::path write(const std::string& name, const Flights& flights, bool released) {
    std::string text = "seed,status,coverage,mission_time_s,exploration_time_s,path_length_m";
    text += released ? "\n" : ",time_to_98_s\n";
    for (int seed = 1; const auto& [coverage, seconds] : flights) {
      const bool reached = coverage >= 0.98;
      text += fmt::format("{},complete,{},{},{},{}{}{}\n", seed++, coverage,
                          seconds + (reached ? 5 : 0), seconds, 4 * seconds, released ? "" : ",",
                          released || !reached ? "" : fmt::format("{}", seconds));
    }
    return folder.write(name, text);
  }

  Comparison compare(const Flights& before, const Flights& after,
                     const CompareOptions& options = {}) {
    return compareRuns(write("base.csv", before, false), write("new.csv", after, false), options);
  }

  ScratchFolder folder;
  const Flights thorough = Flights(12, {0.982, 40});
};

TEST_F(CompareCensored, CallsQuittingEarlyWorseInFilesOfEitherVersion) {
  for (const bool released : {false, true}) {
    const auto before = write("base.csv", thorough, released);
    const auto after = write("new.csv", Flights(12, {0.953, 30}), released);
    for (const char* metric : {"time_to_98_s", "exploration_time_s", "mission_time_s"}) {
      const Comparison result =
          compareRuns(before, after, {.metrics = {metric}, .allowed_new_failures = 12});
      EXPECT_TRUE(result.worse) << metric;
      EXPECT_THAT(result.text, testing::ContainsRegex("coverage +all +12 +-3\\.0[-0-9 .]+WORSE"));
      EXPECT_THAT(result.text, testing::Not(HasSubstr("-25.0")));
    }
    const std::string text = compareRuns(before, after, {}).text;
    EXPECT_THAT(text, HasSubstr("0 in the base, 12 now"));
    EXPECT_EQ(text.find("exploration_time_s stands in") != std::string::npos, released);
    EXPECT_FALSE(compareRuns(after, before, {}).worse);
  }
}

TEST_F(CompareCensored, CatchesRunsThatStopJustShort) {
  const Comparison result = compare(thorough, Flights(12, {0.979, 30}));
  EXPECT_TRUE(result.worse);
  EXPECT_THAT(result.text, testing::ContainsRegex("reached_98 +all +12[-0-9 .]+WORSE"));
  const Flights too_few_to_tell = {{0.979, 30}, {0.979, 30}, {0.965, 30}};
  EXPECT_THAT(refusalOf([&] {
                compare(Flights(3, {0.9801, 40}), too_few_to_tell);
              }),
              HasSubstr("3 no longer reach 98%"));
}

TEST_F(CompareCensored, CountsOneSteepLossAsAFailureButNotOneNearMiss) {
  Flights after = thorough;
  after[2] = {0.978, 30};
  EXPECT_FALSE(compare(thorough, after).worse);
  after[2] = {0.955, 30};
  EXPECT_TRUE(compare(thorough, after).worse);
  EXPECT_THAT(compare(thorough, after).text, HasSubstr("seed 3: coverage was 98.2%, now 95.5%"));
}

TEST_F(CompareCensored, CatchesASmallLossOfCoverageThatCensorsSomeRuns) {
  Flights after(20, {0.982, 40});
  for (int run = 0; run < 8; ++run) after[run] = {0.972, 30};
  EXPECT_THAT(compare(Flights(20, {0.982, 40}), after).text,
              testing::ContainsRegex("coverage +all +20[-0-9 .]+WORSE"));
}

TEST_F(CompareCensored, ReachingTheMarkExcusesOnlyTheFiguresThatEndThere) {
  const Flights before(6, {0.979, 30});
  const Flights after(6, {0.981, 120});
  EXPECT_FALSE(compare(before, after).worse);
  EXPECT_TRUE(compare(before, after, {.metrics = {"mission_time_s"}}).worse);
}

TEST_F(CompareCensored, LetsNoCensoredRunHideASlowdown) {
  Flights after(12, {0.982, 48});
  after[0] = after[1] = {0.979, 1};
  EXPECT_THAT(compare(thorough, after).text,
              testing::ContainsRegex("time_to_98_s +all +12 +16\\.4[0-9 .]+WORSE, 2 censored"));
}

TEST_F(CompareCensored, FindsHarmButNoGainWhereNoRunGetsThere) {
  const Flights before(4, {0.97, 40});
  EXPECT_TRUE(compare(before, Flights(4, {0.97, 60})).worse);
  EXPECT_TRUE(compare(before, Flights(4, {0.955, 40})).worse);
  const Comparison quicker = compare(before, Flights(4, {0.97, 20}));
  EXPECT_FALSE(quicker.worse);
  EXPECT_THAT(quicker.text, testing::Not(HasSubstr("-50.0")));
}

TEST_F(CompareCensored, RefusesACoverageThatIsNoShare) {
  EXPECT_THAT(refusalOf([&] {
                compare(thorough, Flights(12, {98.2, 40}));
              }),
              HasSubstr("line 2: coverage is '98.2'"));
}

}  // namespace
}  // namespace racer
