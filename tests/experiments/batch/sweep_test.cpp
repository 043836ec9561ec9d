#include <sys/resource.h>

#include <csignal>
#include <thread>

#include "experiments/analysis/compare/csv_reader.hpp"
#include "experiments/batch/process_pool.hpp"
#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// Six flights of a few seconds each.
constexpr std::string_view kShortPlan =
    "base: {layout: {size_x: 7, size_y: 8}, scene-seed: seed, max-time: 3}\n"
    "axes: {drones: [1, 2]}\nseeds: 3\n";

class Sweeps : public Program {
 protected:
  Sweeps() { folder.write("plan.yaml", kShortPlan); }

  static Arguments sweepInto(const std::string& out) {
    return {"sweep", "plan.yaml", "--out", out};
  }

  std::vector<std::string> column(const std::string& out, std::string_view name) {
    const CsvFile runs = readCsv(folder.path() / out / "runs.csv", "seed");
    std::vector<std::string> values;
    for (const CsvRow& row : runs.rows) values.push_back(runs.text(row, name));
    return values;
  }

  /// Each holds its host's timing, so a run that was flown again shows.
  std::map<std::string, std::string> runFiles(const std::string& out) {
    std::map<std::string, std::string> files;
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(folder.path() / out / "runs", absent)) {
      const fs::path& path = entry.path();
      if (path.extension() == ".json") files[path.filename()] = readInputFile(path, 1);
    }
    return files;
  }

  /// Starts the short plan with longer flights, and waits for the first to end.
  pid_t startAndAwaitARun(const Arguments& arguments) {
    const pid_t sweep = start(arguments);
    for (int wait = 0; wait < 30000 && runFiles("out").empty(); ++wait) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    return sweep;
  }

  /// These drones are too slow and short-sighted to finish early, however well they plan.
  const Arguments slow_sweep =
      sweepInto("out") + Arguments{"--jobs=1", "--set=max-time=12", "--set=limits.speed=0.2",
                                   "--set=limits.yaw_rate=0.2", "--set=camera.range=3"};
};

/// Stops the process, and says whether it was still alive to be stopped.
bool freeze(pid_t process) {
  kill(process, SIGSTOP);
  for (;; std::this_thread::yield()) {
    std::string id;
    std::string name;
    char state = 'Z';
    std::ifstream("/proc/" + std::to_string(process) + "/stat") >> id >> name >> state;
    if (state == 'T' || state == 'Z') return state == 'T';
  }
}

/// Kills exactly one of the sweep's flights. Both are stopped first, so neither can end meanwhile.
bool killAFlightOf(pid_t sweep) {
  const std::string list = "/proc/" + std::to_string(sweep) + "/task/" + std::to_string(sweep);
  while (freeze(sweep)) {
    pid_t flight = 0;
    std::ifstream(list + "/children") >> flight;
    const bool killed = flight > 0 && freeze(flight) && kill(flight, SIGKILL) == 0;
    kill(sweep, SIGCONT);
    if (killed) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return false;
}

TEST_F(Sweeps, GiveTheResultsOfSingleMissions) {
  ASSERT_EQ(run(sweepInto("out")), 0) << file("stderr");
  EXPECT_THAT(file("stdout"), HasSubstr("0 complete, 6 failed"));
  EXPECT_THAT(column("out", "seed"), ElementsAre("1", "2", "3", "1", "2", "3"));

  std::istringstream command(column("out", "command").back());
  const Arguments words(std::next(std::istream_iterator<std::string>(command)), {});
  ASSERT_EQ(run(words + Arguments{"--out", "single"}), 3) << file("stderr");
  const nlohmann::json single = summary("single");
  EXPECT_EQ(column("out", "digest").back(), single["digest"].get<std::string>());
  EXPECT_EQ(column("out", "bytes_trajectory").back(),
            single["messages"]["trajectory"]["bytes"].dump());
  const CsvFile runs = readCsv(folder.path() / "out/runs.csv", "seed");
  for (const auto& item : single.items()) {
    EXPECT_TRUE(item.value().is_structured() || runs.has(item.key())) << item.key();
  }

  const auto curve =
      nlohmann::json::parse(file("out/runs/cell1-seed3.json"))["coverage_each_second"];
  const CsvFile progress = readCsv(folder.path() / "single/progress.csv", "t");
  ASSERT_EQ(curve.size(), 4);
  for (std::size_t second = 0; second < curve.size(); ++second) {
    EXPECT_NEAR(curve[second], *progress.number(progress.rows.at(10 * second), "coverage"), 1e-4);
  }
}

TEST_F(Sweeps, ReportRunsThatKeptNoTopView) {
  ASSERT_EQ(run(sweepInto("out") + Arguments{"--seeds=2"}), 0) << file("stderr");
  EXPECT_THAT(file("out/figures/paths.svg"), HasSubstr("drones 2, timeout"));
  const std::string progress = file("out/figures/progress.svg");
  for (const auto& [name, text] : runFiles("out")) {
    nlohmann::ordered_json json = nlohmann::ordered_json::parse(text);
    EXPECT_EQ(json.erase("top_view") == 1, name.ends_with("seed1.json")) << name;
    folder.write("out/runs/" + name, json.dump());
  }
  ASSERT_EQ(run({"report", "out"}), 0) << file("stderr");
  EXPECT_FALSE(fs::exists(folder.path() / "out/figures/paths.svg"));
  EXPECT_EQ(file("out/figures/progress.svg"), progress);
}

TEST_F(Sweeps, CheckTheWholePlanBeforeWritingAnything) {
  folder.write("plan.yaml", "base: {layout: {size_x: 7, size_y: 8}}\naxes: {drones: [1, 250]}");
  EXPECT_EQ(run(sweepInto("out")), 2);
  EXPECT_THAT(file("stderr"), HasSubstr("drones 250, seed 1 cannot start"));
  folder.write("plan.yaml", "base: {scene: room-small}\naxes: {airframe.mass: [1, 3.5]}");
  EXPECT_EQ(run(sweepInto("out")), 2);
  EXPECT_THAT(file("stderr"), HasSubstr("3.5 kg lacks the torque to yaw"));
  EXPECT_FALSE(fs::exists(folder.path() / "out"));
}

TEST_F(Sweeps, PairEachCellWithTheChosenOne) {
  const auto expect_against = [&](const std::string& pair) {
    EXPECT_THAT(file("out/tables/paired_differences.csv"), HasSubstr("verdict\n" + pair + ','));
  };
  ASSERT_EQ(run(sweepInto("out")), 0) << file("stderr");
  expect_against("2,1");
  EXPECT_THAT(column("out", "warnings"), testing::Each(HasSubstr("below_98")));
  folder.write("plan.yaml", std::string(kShortPlan) + "against: 2\n");
  ASSERT_EQ(run(sweepInto("out")), 0);
  EXPECT_THAT(file("stderr"), HasSubstr("0 to fly"));
  ASSERT_EQ(run({"report", "out"}), 0);
  expect_against("1,2");
  ASSERT_EQ(run({"report", "out", "--against=1"}), 0);
  expect_against("2,1");
  EXPECT_EQ(run({"report", "out", "--against=3"}), 2);
  EXPECT_THAT(file("stderr"), HasSubstr("compares drones; choose one of: 1, 2"));
}

TEST_F(Sweeps, ShowThatQuittingEarlyIsWorse) {
  folder.write("plan.yaml", "base: {scene: pillar, scene-seed: seed}\nseeds: 3");
  ASSERT_EQ(run(sweepInto("thorough")), 0) << file("stderr");
  ASSERT_EQ(run(sweepInto("hasty") + Arguments{"--set=frontiers.min_pocket_voxels=900",
                                               "--set=frontiers.pocket_volume=6"}),
            0);
  EXPECT_THAT(file("stdout"), HasSubstr("never"));
  EXPECT_EQ(run({"compare", "thorough", "hasty"}), 1) << file("stdout");
}

TEST_F(Sweeps, RefuseBadArguments) {
  for (const Arguments& extra : {Arguments{"--shard=4/3"},
                                 {"--shard=2"},
                                 {"--jobs=-1"},
                                 {"--job=1"},
                                 {"--seeds=0"},
                                 {"--against=3"},
                                 {"--set=drones=3"},
                                 {"more.yaml"}}) {
    EXPECT_EQ(run(sweepInto("out") + extra), 2) << extra.front();
  }
  EXPECT_EQ(run({"sweep", "plan.yaml"}), 2);
  EXPECT_EQ(run({"report", "."}), 2);
  EXPECT_EQ(run({"compare", "plan.yaml", "plan.yaml"}), 2);
}

TEST_F(Sweeps, ResumeAfterASignalWithoutRepeatingARun) {
  for (const int signal : {SIGKILL, SIGINT}) {
    fs::remove_all(folder.path() / "out");
    const pid_t sweep = startAndAwaitARun(slow_sweep);
    kill(sweep, signal);
    EXPECT_EQ(exitCodeOf(sweep), signal == SIGINT ? 130 : -1);
    const auto before = runFiles("out");
    ASSERT_EQ(run(slow_sweep), 0) << file("stderr");
    EXPECT_EQ(column("out", "digest").size(), 6);
    EXPECT_THAT(runFiles("out"), testing::IsSupersetOf(before));
  }
}

TEST_F(Sweeps, ResumeAfterAFailedWriteOrADamagedFile) {
  ASSERT_EQ(run(sweepInto("out") + Arguments{"--seeds=1"}), 0);
  const auto before = runFiles("out");
  // The manifest fits under this limit, and a run's file does not.
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight = {1500, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &tight);
  const pid_t sweep = start(sweepInto("out"));
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_EQ(exitCodeOf(sweep), 1);
  EXPECT_THAT(file("stderr"), HasSubstr("cannot write 'out/runs/"));
  EXPECT_EQ(runFiles("out"), before);

  folder.write("out/runs/cell0-seed2.json", R"({"stamp": ")");
  ASSERT_EQ(run(sweepInto("out")), 0);
  EXPECT_THAT(file("stderr"), HasSubstr("2 finished earlier, 4 to fly"));
  EXPECT_EQ(column("out", "digest").size(), 6);
}

TEST_F(Sweeps, OutliveACrashedRunAndTryItAgain) {
  if (!fs::exists("/proc/self/task/" + std::to_string(getpid()) + "/children")) {
    GTEST_SKIP() << "this kernel does not list a process's children";
  }
  const pid_t sweep = startAndAwaitARun(slow_sweep);
  EXPECT_TRUE(killAFlightOf(sweep));
  EXPECT_EQ(exitCodeOf(sweep), 3) << file("stderr");
  EXPECT_EQ(std::ranges::count(column("out", "status"), "crashed"), 1);
  EXPECT_EQ(std::ranges::count(column("out", "error"), ""), 5);
  EXPECT_THAT(file("out/report.html"), HasSubstr("ended by signal 9"));
  EXPECT_EQ(run(slow_sweep), 0);
  EXPECT_THAT(file("stderr"), HasSubstr("5 finished earlier"));
}

TEST_F(Sweeps, NeverMixPlansMapsOrPrograms) {
  writeMap("hall.pcd");
  folder.write("plan.yaml", "base: {scene: hall.pcd, drones: 1, max-time: 1}\nseeds: 2");
  ASSERT_EQ(run(sweepInto("out")), 0) << file("stderr");
  const auto before = runFiles("out");
  for (const char* change : {"--set=limits.speed=1", "--seeds=1"}) {
    EXPECT_EQ(run(sweepInto("out") + Arguments{change}), 2) << change;
  }
  // Bytes after its end make another file of the same program.
  const fs::path other = folder.path() / "other_build";
  fs::copy_file(fs::canonical("/proc/self/exe").parent_path() / "../racer_sim", other);
  std::ofstream(other, std::ios::app) << "changed";
  const std::string command =
      "cd '" + folder.path().string() + "' && ./other_build sweep plan.yaml --out out 2>stderr";
  EXPECT_NE(std::system(command.c_str()), 0);
  EXPECT_THAT(file("stderr"), HasSubstr("another build"));
  folder.write("hall.pcd", "# edited\n" + file("hall.pcd"));
  EXPECT_EQ(run(sweepInto("out")), 2);
  EXPECT_EQ(runFiles("out"), before);

  folder.write("out/runs/notes.txt", "mine");
  EXPECT_EQ(run(sweepInto("out") + Arguments{"--force", "--seeds=1"}), 0);
  EXPECT_EQ(runFiles("out").size(), 1);
  EXPECT_EQ(file("out/runs/notes.txt"), "mine");
  folder.write("out/sweep.json", R"({"format_version": 2})");
  EXPECT_EQ(run({"report", "out"}), 2);
  EXPECT_THAT(file("stderr"), HasSubstr("format_version 2"));
}

TEST_F(Sweeps, MergeShardsIntoTheUnshardedSweep) {
  ASSERT_EQ(run(sweepInto("whole") + Arguments{"--jobs=3"}), 0);
  const pid_t first = start(sweepInto("shared") + Arguments{"--shard=0/2"});
  ASSERT_EQ(run(sweepInto("shared") + Arguments{"--shard=1/2"}), 0);
  ASSERT_EQ(exitCodeOf(first), 0);
  ASSERT_EQ(run(sweepInto("apart/a") + Arguments{"--shard=1/2"}), 0);
  EXPECT_THAT(file("stdout"), HasSubstr("3 not run yet"));
  ASSERT_EQ(run(sweepInto("apart/b") + Arguments{"--shard=2/2"}), 0);
  ASSERT_EQ(run({"report", "apart/a", "apart/b", "--out", "named"}), 0);
  ASSERT_EQ(run({"report", "apart"}), 0);
  EXPECT_THAT(file("stdout"), Not(HasSubstr("not run yet")));
  for (const std::string merged : {"shared", "apart", "named"}) {
    EXPECT_EQ(column(merged, "digest"), column("whole", "digest"));
    EXPECT_EQ(file(merged + "/tables/progress_curves.csv"),
              file("whole/tables/progress_curves.csv"));
  }
  EXPECT_EQ(run({"compare", "whole/runs.csv", "apart/runs.csv", "--metric=coverage"}), 0);
  EXPECT_EQ(run({"compare", "whole/runs.csv", "apart/runs.csv"}), 2);
  EXPECT_THAT(file("stderr"), HasSubstr("nothing could be tested"));

  ASSERT_EQ(run(sweepInto("other") + Arguments{"--set=latency=0.1", "--shard=1/6"}), 0);
  EXPECT_EQ(run({"report", "whole", "other", "--out", "mixed"}), 2);
}

TEST(ProcessPool, TellsHowEachJobEnded) {
  std::vector<std::string> texts(4);
  std::vector<JobOutcome::Kind> kinds(4);
  const ProcessPool pool = {2, [] { return true; }};
  EXPECT_TRUE(pool.run(
      4,
      [](std::size_t job) {
        if (job == 0) raise(SIGKILL);
        if (job == 1) throw InputError("bad");
        if (job == 2) throw std::bad_alloc();
        return std::string(1 << 20, 'x');
      },
      [&](std::size_t job, const JobOutcome& outcome) {
        kinds[job] = outcome.kind;
        texts[job] = outcome.text;
      }));
  using enum JobOutcome::Kind;
  EXPECT_THAT(kinds, ElementsAre(kCrashed, kBadInput, kCrashed, kDone));
  EXPECT_THAT(texts,
              ElementsAre(HasSubstr("signal 9"), "bad", "out of memory", testing::SizeIs(1 << 20)));
}

}  // namespace
}  // namespace racer
