#include <sstream>

#include "experiments/analysis/compare/csv_reader.hpp"
#include "experiments/batch/plan.hpp"
#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

/// Works in a copy of tests/released/0.1.0.
class Released : public Program {
 protected:
  Released() {
    std::filesystem::copy(RACER_RELEASED "/0.1.0", folder.path(),
                          std::filesystem::copy_options::recursive);
  }

  /// Without comments.
  std::vector<std::string> linesOf(const std::string& name) {
    std::vector<std::string> lines;
    std::istringstream text(file(name));
    for (std::string line; std::getline(text, line);) {
      if (!line.starts_with('#')) lines.push_back(line);
    }
    EXPECT_FALSE(lines.empty()) << name;
    return lines;
  }

  /// Any value may be null in one flight and not in another.
  static void expectKeysOf(const nlohmann::json& released, const nlohmann::json& present) {
    const nlohmann::json before = released.flatten();
    const nlohmann::json now = present.flatten();
    for (const auto& item : before.items()) {
      ASSERT_TRUE(now.contains(item.key())) << item.key();
      if (item.value().is_null() || now[item.key()].is_null()) continue;
      EXPECT_STREQ(now[item.key()].type_name(), item.value().type_name()) << item.key();
    }
  }
};

TEST_F(Released, CommandsStillRun) {
  for (const std::string& line : linesOf("commands.txt")) {
    std::istringstream words(line);
    std::string statuses;
    words >> statuses;
    const int status = run({std::istream_iterator<std::string>(words), {}});
    EXPECT_THAT(statuses, testing::HasSubstr(std::to_string(status))) << line << '\n'
                                                                      << file("stderr");
  }
}

TEST_F(Released, StudiesKeepTheirNames) {
  for (const std::string& name : linesOf("studies.txt")) {
    EXPECT_EQ(refusalOf([&] { readPlan(name); }), "accepted");
  }
}

TEST_F(Released, ParametersKeepTheirNamesAndRanges) {
  const CsvFile parameters = readCsv(folder.path() / "parameters.csv", "key");
  ASSERT_FALSE(parameters.rows.empty());
  for (const CsvRow& row : parameters.rows) {
    for (const char* column : {"default", "min", "max"}) {
      const Setting setting = {parameters.text(row, "key"), parameters.text(row, column)};
      EXPECT_EQ(refusalOf([&] { makeConfig(std::array{setting}); }), "accepted");
    }
  }
}

TEST_F(Released, ARunsConfigFliesAndWritesEveryKeyAndColumn) {
  EXPECT_THAT(run({"--config=run/config.yaml", "--threads=1", "--out=new"}), testing::AnyOf(0, 3));
  expectKeysOf(summary("run"), summary("new"));
  for (const char* key :
       {"format_version", "scene", "method", "drones", "seed", "box", "comm_range_m"}) {
    EXPECT_EQ(summary("new")[key], summary("run")[key]) << key;
  }
  for (const std::string name : {"/progress.csv", "/trajectories.csv"}) {
    EXPECT_THAT(file("new" + name), testing::StartsWith(linesOf("run" + name).front()));
  }
  ASSERT_EQ(run({"inspect", "scene.yaml", "--json"}), 0);
  expectKeysOf(nlohmann::json::parse(file("inspect.json")), nlohmann::json::parse(file("stdout")));
}

TEST_F(Released, ASweepIsReportedWithItsStoredValues) {
  const std::string runs = file("sweep/runs.csv");
  const std::string manifest = file("sweep/sweep.json");
  std::filesystem::remove(folder.path() / "sweep/runs.csv");
  ASSERT_EQ(run({"report", "sweep"}), 0) << file("stderr");
  EXPECT_EQ(file("sweep/runs.csv"), runs);
  // So the program that began the sweep can still resume it.
  EXPECT_EQ(file("sweep/sweep.json"), manifest);
  EXPECT_THAT(file("sweep/report.html"), testing::HasSubstr("exploration_time_s stands in"));
  EXPECT_THAT(file("sweep/tables/ranking.csv"),
              testing::AllOf(testing::HasSubstr("racer,3,2,2,2,inf,17,"),
                             testing::HasSubstr("racer-plus,3,3,0,1,13.9,16.4,")));
  for (const std::string& line : linesOf("report_files.txt")) {
    const std::size_t space = line.find(' ');
    const std::string header = space == std::string::npos ? "" : line.substr(space + 1);
    const std::string text = file("sweep/" + line.substr(0, space));
    std::istringstream columns(header);
    for (std::string column; std::getline(columns, column, ',');) {
      EXPECT_THAT(text.substr(0, text.find('\n')), testing::HasSubstr(column)) << line;
    }
  }
}

TEST_F(Released, APlanKeepsTheColumnsInPlaceAndNeverJoinsTheOldRuns) {
  const std::string runs = file("sweep/runs.csv");
  EXPECT_EQ(run({"sweep", "plan.yaml", "--out=sweep"}), 2);
  EXPECT_THAT(file("stderr"), testing::HasSubstr("another build"));
  EXPECT_EQ(file("sweep/runs.csv"), runs);
  ASSERT_EQ(run({"sweep", "plan.yaml", "--out=new", "--set=max-time=1"}), 0) << file("stderr");
  EXPECT_THAT(file("new/runs.csv"),
              testing::StartsWith(linesOf("sweep/runs.csv").front() + ",time_to_98_s,"));
}

}  // namespace
}  // namespace racer
