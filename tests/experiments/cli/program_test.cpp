#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/pcd_reader.hpp"
#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

const Arguments kSmallScene = {"--set", "layout.size_x=7", "--set", "layout.size_y=8",
                               "--drones=2"};

TEST_F(Program, AnswersQuestionsOnStdout) {
  EXPECT_EQ(run({"--version"}), 0);
  EXPECT_THAT(file("stdout"), StartsWith("racer_sim "));
  EXPECT_EQ(run({"--help"}), 0);
  EXPECT_THAT(file("stdout"), HasSubstr("--comm-range M"));
  EXPECT_EQ(file("stderr"), "");
}

TEST_F(Program, BadInputExitsWithOneMessageAndWritesNothing) {
  writeMap("map.pcd");
  folder.write("cut.pcd", file("map.pcd").substr(0, 200));
  folder.write("mesh.fbx", "solid");
  const std::vector<std::pair<Arguments, std::string>> cases = {
      {{"--scene", "ofice"}, "did you mean 'office'"},
      {{"--scene", "absent.pcd"}, "cannot read 'absent.pcd'"},
      {{"--scene", "cut.pcd"}, "truncated"},
      {{"--scene", "mesh.fbx"}, "convert it to .pcd, .ply"},
      {{"--scene", "map.pcd", "--start=3,3,1"}, "inside an obstacle"},
      {{"--set", "airframe.mass=3.5"}, "lacks the torque to yaw"},
      {{"--method", "racr"}, "racer"},
      {{"--config", "absent.yaml"}, "cannot read 'absent.yaml'"},
      {{"--box=0,0,0,1e6,1e6,1e3"}, "too many voxels"},
      {{"--out", "map.pcd/run"}, "choose another --out"}};
  for (const auto& [arguments, message] : cases) {
    EXPECT_EQ(run(Arguments{"--out", "run", "--max-time", "1"} + arguments), 2) << message;
    EXPECT_THAT(file("stderr"), HasSubstr(message));
    EXPECT_EQ(std::ranges::count(file("stderr"), '\n'), 1);
    EXPECT_EQ(file("stdout"), "");
    EXPECT_FALSE(fs::exists(folder.path() / "run"));
  }
}

TEST_F(Program, ACompleteMissionWritesFilesThatAgree) {
  ASSERT_EQ(run(kSmallScene + Arguments{"--out", "a/b", "--json"}), 0) << file("stdout");
  EXPECT_EQ(file("stdout"), file("a/b/summary.json"));
  const json result = summary("a/b");
  EXPECT_EQ(result["format_version"], 1);
  EXPECT_EQ(result["status"], "complete");
  EXPECT_EQ(result["per_drone"].size(), 2U);
  EXPECT_GT(result["messages"]["map_chunk"]["bytes"], 0);
  EXPECT_GT(result["timing"]["real_time_factor"], 0);

  const std::string progress = file("a/b/progress.csv");
  const std::string trajectories = file("a/b/trajectories.csv");
  EXPECT_THAT(progress, StartsWith("t,coverage,"));
  EXPECT_THAT(trajectories, StartsWith("t,drone,x,y,z,yaw,"));
  const auto instants = std::ranges::count(progress, '\n') - 1;
  EXPECT_GE(instants, 10 * result["mission_time_s"].get<double>());
  EXPECT_EQ(std::ranges::count(trajectories, '\n') - 1, 2 * instants);
  const std::string last_row = progress.substr(progress.rfind('\n', progress.size() - 2));
  EXPECT_NEAR(std::stod(last_row.substr(last_row.find(',') + 1)), result["coverage"], 1e-6);
  EXPECT_GT(readPcd(folder.path() / "a/b/map.pcd").size(), 1000U);
  EXPECT_THAT(file("a/b/paths.svg"), HasSubstr("drone 1: "));
}

TEST_F(Program, WarnsOfARunThatStopsShortOrBreaksALimit) {
  run(kSmallScene +
      Arguments{"--max-time=2", "--set=faults.gusts=10", "--set=faults.wind=20", "--json"});
  const json result = json::parse(file("stdout"));
  EXPECT_TRUE(result.at("time_to_98_s").is_null());
  EXPECT_EQ(result["warnings"][0]["code"], "below_98");
  EXPECT_EQ(result["warnings"][1]["code"], "limit_exceeded");
  for (const json& warning : result["warnings"]) {
    EXPECT_THAT(file("stderr"), HasSubstr(warning["message"].get<std::string>()));
  }
}

TEST_F(Program, OverwritesARunOnlyWithForce) {
  const Arguments arguments = kSmallScene + Arguments{"--max-time=0.5", "--out=run"};
  EXPECT_EQ(run(arguments), 3);
  EXPECT_THAT(file("stdout"), HasSubstr("timeout"));
  EXPECT_EQ(run(arguments + Arguments{"--seed=2"}), 2);
  EXPECT_THAT(file("stderr"), HasSubstr("--force"));
  EXPECT_EQ(summary("run")["seed"], 1);
  EXPECT_EQ(run(arguments + Arguments{"--seed=2", "--force"}), 3);
  EXPECT_EQ(summary("run")["seed"], 2);
}

TEST_F(Program, ThreadsChangeNoFile) {
  const Arguments arguments = {"--scene=forest", "--max-time=4", "--packet-loss=0.2"};
  run(arguments + Arguments{"--threads=1", "--out=one"});
  run(arguments + Arguments{"--threads=3", "--out=three"});
  expectSameRun("one", "three");
}

TEST_F(Program, ItsConfigRepeatsAMapRunFromAnotherFolder) {
  const std::string map = "maps/<b>x & \"y\".pcd";
  writeMap(map);
  run({"--scene", map, "--drones=2", "--max-time=3", "--set", "limits.speed=1.1", "--out=first"});
  EXPECT_THAT(file("stderr"), AllOf(HasSubstr("--box=0,0,0,6,6,2"), HasSubstr("--start=3,1.2,1")));
  EXPECT_THAT(file("first/paths.svg"),
              AllOf(HasSubstr("&lt;b&gt;x &amp; "), Not(HasSubstr("<b>"))));
  run({"--config=config.yaml", "--out=../second"}, "first");
  expectSameRun("first", "second");
}

TEST_F(Program, CtrlCStillWritesTheResults) {
  const pid_t child = start({"--scene=forest-long", "--drones=1", "--out=run"});
  // The folder appears just before take-off.
  for (int wait = 0; wait < 6000 && !fs::exists(folder.path() / "run"); ++wait) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  kill(child, SIGINT);
  EXPECT_EQ(exitCodeOf(child), 130);
  EXPECT_EQ(summary("run")["status"], "interrupted");
  EXPECT_THAT(file("run/trajectories.csv"), HasSubstr("\n0.000,0,"));
}

}  // namespace
}  // namespace racer
