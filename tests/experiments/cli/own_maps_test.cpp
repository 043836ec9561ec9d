#include <future>

#include "experiments/cli/setup_progress.hpp"
#include "scenes/readers/yaml_file.hpp"
#include "tests/experiments/program_fixture.hpp"
#include "tests/scenes/sample_maps.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

class OwnMaps : public Program {
 protected:
  /// Two rooms of 4 x 4 x 2 m with a door of this width between them.
  void writeRooms(double door) {
    folder.write("rooms.yaml",
                 "box: [0, 0, 0, 8, 4, 2]\nstarts: [[2, 2, 1]]\nshapes:\n  - box: [3.9, " +
                     std::to_string(door) +
                     ", -1, 4.1, 5, 3]\n  - box: [3.9, -1, -1, 4.1, 0, 3]\n");
  }
  nlohmann::json fly(const Arguments& more, int exit_code) {
    EXPECT_EQ(run(Arguments{"--scene", "rooms.yaml", "--drones", "1", "--json"} + more), exit_code)
        << file("stderr");
    return nlohmann::json::parse(file("stdout"));
  }
};

TEST_F(OwnMaps, WhatStaysUnseenIsPlacedAndExplained) {
  writeRooms(0.6);
  const nlohmann::json region = fly({}, 3)["unseen"].at(0);
  EXPECT_EQ(region["reason"], "too_narrow");
  EXPECT_GT(region["volume_m3"], 10);
  EXPECT_GT(region["centre"][0], 4.1);
  EXPECT_THAT(file("stderr"),
              testing::ContainsRegex("unseen: [0-9.]+ m\\^3 around [0-9.,]+: no way"));

  writeRooms(2);
  EXPECT_TRUE(fly({}, 0)["unseen"].empty());
  EXPECT_EQ(fly({"--max-time", "1"}, 3)["unseen"].at(0)["reason"], "cut_short");
  EXPECT_EQ(fly({"--fail", "0@1"}, 3)["unseen"].at(0)["reason"], "no_drone_left");
  run({"--scene", "rooms.yaml", "--drones", "1", "--set", "frontiers.thoroughness=0.5"});
  EXPECT_THAT(file("stderr"), HasSubstr("had seen the share that frontiers.thoroughness asks"));

  folder.write("plan.yaml", "base: {scene: rooms.yaml, drones: 1, max-time: 1}");
  run({"sweep", "plan.yaml", "--out", "sweep"});
  EXPECT_THAT(file("sweep/runs.csv"), testing::ContainsRegex("[0-9.]+ m3 at [0-9. ]+: cut_short"));
}

TEST_F(OwnMaps, AnyVoxelSizeAndCameraFlyWithoutAnImageSize) {
  writeRooms(2);
  for (const char* setting : {"map.voxel_size=0.05", "map.voxel_size=0.3", "map.voxel_size=0.5",
                              "camera.range=10", "camera.horizontal_fov_deg=130"}) {
    EXPECT_GT(fly({"--set", setting}, 0)["min_clearance_m"], 0.24) << setting;
  }
  EXPECT_EQ(
      run({"--set", "camera.range=10", "--set", "camera.width=160", "--set", "camera.height=120"}),
      2);
  EXPECT_THAT(file("stderr"), HasSubstr("both to 0 to have them chosen"));
  EXPECT_EQ(run({"--set", "map.voxel_size=0.05", "--set", "paths.clearance=0.5"}), 2);
  EXPECT_THAT(file("stderr"), HasSubstr("paths.clearance is 0.5 m, but"));
}

TEST_F(OwnMaps, DoubtsReachInspectAndTheRunAndTheDrawingKeepsNamesAsText) {
  const std::string name = "<b>&.obj";
  folder.write(name, objOfBoxes({{Vec3::Zero(), Vec3(8, 3, 8)}}));
  ASSERT_EQ(run({"inspect", name, "--json", "--out", "a.svg"}), 0);
  const nlohmann::json found = nlohmann::json::parse(file("stdout"));
  EXPECT_THAT(found["doubts"].at(0).get<std::string>(), HasSubstr("--up y"));
  EXPECT_NEAR(found["observable_volume_m3"], 7.8 * 2.8 * 7.8, 1);
  EXPECT_THAT(file("a.svg"), testing::AllOf(HasSubstr("&lt;b&gt;&amp;.obj"), HasSubstr("y (m)"),
                                            HasSubstr("z (m)"), HasSubstr("<circle")));
  EXPECT_EQ(run({"inspect", name, "--out", name}), 2);

  // A map that cannot be flown is drawn too.
  ASSERT_EQ(run({"inspect", name, "--set", "import.scale=1000", "--out", "pictures"}), 0);
  EXPECT_THAT(file("pictures/map.svg"), HasSubstr("No mission can start here"));

  run({"--scene", name, "--max-time", "0.2", "--json"});
  EXPECT_EQ(nlohmann::json::parse(file("stdout"))["warnings"].back()["code"], "doubtful_map");
  EXPECT_THAT(file("stderr"), HasSubstr("--up y"));
}

TEST_F(OwnMaps, ThePublicScanAndTheLowMazeNeedNoOptions) {
  if (!publicData()) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  for (const char* map : {"outdoor_scan.pcd", "MTR_map.dae"}) {
    EXPECT_EQ(run({"--scene", *publicData() / "maps" / map, "--threads", "1"}), 0)
        << file("stdout");
  }
}

TEST(YamlMerge, OwnKeysWinAndThenEarlierMaps) {
  ScratchFolder folder;
  const auto last = [&](const std::string& text) {
    const YAML::Node list = readYamlFile(folder.write("a.yaml", text)).at(0);
    return list[list.size() - 1].as<std::map<std::string, int>>();
  };
  using Map = std::map<std::string, int>;
  EXPECT_EQ(last("[&a {x: 1, y: 1}, &b {<<: *a, z: 2}, {y: 3, <<: [{z: 4}, *b]}]"),
            (Map{{"x", 1}, {"y", 3}, {"z", 4}}));
  EXPECT_EQ(last("[&a {<<: *a, x: 1}]"), (Map{{"x", 1}}));
  EXPECT_EQ(last("[{'<<': 1}]"), (Map{{"<<", 1}}));
  EXPECT_THAT(refusalOf([&] { last("[{<<: 1}]"); }), HasSubstr("<< needs a map"));
}

TEST(SetupProgress, IsSilentUntilItsPatienceEndsAndThenNamesTheStage) {
  std::promise<std::string> heard;
  std::once_flag first;
  const auto tell = [&](const std::string& text) {
    if (text.starts_with("reading")) std::call_once(first, [&] { heard.set_value(text); });
  };
  SetupProgress(tell, std::chrono::hours(1)).listener()("reading quickly");
  SetupProgress progress(tell, std::chrono::milliseconds(1));
  progress.listener()("reading slowly");
  EXPECT_THAT(heard.get_future().get(), testing::StartsWith("reading slowly ("));
}

}  // namespace
}  // namespace racer
