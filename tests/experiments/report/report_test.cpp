#include "experiments/report/report.hpp"

#include <spdlog/fmt/fmt.h>

#include "experiments/analysis/compare/csv_reader.hpp"
#include "experiments/report/escapes.hpp"
#include "experiments/report/figures.hpp"
#include "scenes/readers/input_file.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr std::string_view kAwkwardLabel = R"(=1+1,"</td><b>x|$(y) \z_%&')";

RunRecord flownRecord(std::uint64_t seed, const std::string& status, int seconds) {
  return {seed,
          {{"status", status},
           {"exploration_time_s", std::to_string(seconds)},
           {"time_to_98_s", status == "complete" ? std::to_string(seconds) : ""},
           {"mission_time_s", std::to_string(seconds)},
           {"bytes_status", "6000"},
           {"timing.fis_mean_s", std::to_string(0.001 * static_cast<double>(seed))}},
          seed == 1 ? std::vector{0.0, 0.9} : std::vector{0.0, 0.3, 0.6}};
}

class Reports : public testing::Test {
 protected:
  Reports() {
    const SweepCell flown = {{std::string(kAwkwardLabel)}, "", "", "racer_sim --drones 2"};
    const SweepCell central = {{"central"}, "needs range", "", ""};
    writeReport({{"<script>", "1", "0", {"site"}, {flown, central}, {1, 2, 3, 4, 5}},
                 {{flownRecord(1, "complete", 10),
                   flownRecord(2, "complete", 20),
                   flownRecord(3, "timeout", 60),
                   {4, {{"status", "crashed"}}}},
                  {}}},
                folder.path());
  }

  std::string file(const std::string& name) { return readInputFile(folder.path() / name, 1); }

  double figure(const std::string& table, std::string_view column) {
    const CsvFile csv = readCsv(folder.path() / "tables" / (table + ".csv"), "site");
    return csv.number(csv.rows.at(0), column).value_or(-1);
  }

  ScratchFolder folder;
};

TEST_F(Reports, GiveTheFiguresOfAKnownSample) {
  EXPECT_EQ(figure("exploration_time", "mean"), 15);
  EXPECT_EQ(figure("exploration_time", "max"), 20);
  EXPECT_NEAR(figure("exploration_time", "sd"), std::sqrt(50), 1e-6);
  EXPECT_NEAR(figure("exploration_time", "ci95_high"), 15 + 5 * 12.7062, 1e-3);
  EXPECT_EQ(figure("success", "rate"), 0.5);
  EXPECT_NEAR(figure("progress", "2_s"), (0.9 + 0.6 + 0.6) / 3, 1e-9);
  EXPECT_NEAR(figure("bandwidth", "status"), (0.6 + 0.3 + 0.1) / 3, 1e-9);
  EXPECT_NEAR(figure("module_times", "fis"), 2, 1e-9);
}

TEST_F(Reports, ShowWhatFailedOrWasNotFlown) {
  for (const std::string extension : {".csv", ".md", ".tex"}) {
    EXPECT_THAT(file("tables/failed_runs" + extension),
                AllOf(HasSubstr("timeout"), HasSubstr("crashed")));
    EXPECT_THAT(file("tables/exploration_time" + extension),
                AllOf(HasSubstr("1 not run yet"), HasSubstr("not applicable: needs range")));
  }
  EXPECT_THAT(file("report.html"), AllOf(HasSubstr("2 complete, 2 failed, 1 not run yet"),
                                         HasSubstr("racer_sim --drones 2 --seed 1")));
}

TEST_F(Reports, KeepTheUsersTextAsText) {
  EXPECT_THAT(file("report.html"), AllOf(Not(HasSubstr("<script>")), Not(HasSubstr("<b>"))));
  EXPECT_THAT(file("runs.csv"), HasSubstr(R"("'=1+1,""</td>)"));
  const CsvFile runs = readCsv(folder.path() / "runs.csv", "seed");
  EXPECT_EQ(runs.text(runs.rows.at(0), "site"), kAwkwardLabel);
  EXPECT_THAT(file("tables/success.md"), HasSubstr(R"(\<b\>x\|\$(y) \\z\_)"));
  EXPECT_THAT(file("tables/success.tex"), HasSubstr(R"(\$(y) \textbackslash{}z\_\%\&)"));
  EXPECT_EQ(escapedForCsv("-1.5"), "-1.5");
}

TEST_F(Reports, DrawOnlyTheFiguresThatHaveData) {
  EXPECT_THAT(file("figures/exploration_time.svg"),
              AllOf(HasSubstr(">15.0 (2/4)<"), HasSubstr(">not applicable<"),
                    HasSubstr(">Exploration time (s)<"), Not(HasSubstr("<b>"))));
  EXPECT_THAT(file("figures/success.svg"), HasSubstr(">50.0 (2/4)<"));
  EXPECT_THAT(file("figures/module_times.svg"),
              AllOf(HasSubstr(">2000<"), Not(HasSubstr("hgrid"))));
  EXPECT_THAT(file("report.html"), HasSubstr(file("figures/progress.svg")));
  for (const char* name : {"paths.svg", "path_length.svg"}) {
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "figures" / name)) << name;
  }
  writeReport({{"empty", "1", "0", {}, {SweepCell{}}, {1}}, {{}}}, folder.path());
  EXPECT_TRUE(std::filesystem::is_empty(folder.path() / "figures"));
}

TEST(Figures, TakeAnyMethodsAndSayWhenTheyLeaveSomeOut) {
  for (const int methods : {1, 12, 40}) {
    SweepResults results = {{"", "1", "0", {"method", "drones"}, {}, {1}}, {}};
    for (int cell = 0; cell < 2 * methods; ++cell) {
      const std::string drones = cell % 2 == 0 ? "8" : "2";
      results.manifest.cells.push_back({{fmt::format("mine-{}", cell / 2), drones}, "", "", ""});
      RunRecord run = flownRecord(1, "complete", 10 + cell);
      run.fields.emplace_back("drones", drones);
      results.runs.push_back({run});
    }
    const std::vector<Figure> figures = reportFigures(results);
    for (const Figure& figure : figures) {
      if (figure.svg.empty()) continue;
      EXPECT_THAT(figure.svg, AllOf(Not(HasSubstr("nan")), Not(HasSubstr("inf"))));
      EXPECT_EQ(figure.note.find("Only the first") != std::string::npos, methods == 40);
    }
    EXPECT_THAT(figures.front().svg, HasSubstr(methods == 1 ? "mine-0" : ">mine-11<"));
    EXPECT_THAT(figures.back().svg, AllOf(HasSubstr("against team size"), HasSubstr(">Drones<")));
  }
}

TEST(Escapes, GiveTheShellBackTheSameBytes) {
  ScratchFolder folder;
  for (const std::string_view text : {kAwkwardLabel, {"two\nlines \xFF'"}, {""}, {"~ * é"}}) {
    const std::string script = folder.write("echo.sh", "printf %s " + escapedForShell(text));
    ASSERT_EQ(std::system(fmt::format("bash '{0}' >'{0}.out'", script).c_str()), 0);
    EXPECT_EQ(readInputFile(script + ".out", 1), text);
  }
}

}  // namespace
}  // namespace racer
