#include "experiments/analysis/compare/csv_reader.hpp"
#include "experiments/batch/sweep_grid.hpp"
#include "experiments/config/config_file.hpp"
#include "tests/experiments/program_fixture.hpp"
#include "tests/experiments/sample_scene.hpp"
#include "tests/scenes/fuzzing.hpp"
#include "tests/scenes/sample_maps.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

TEST(SceneFiles, ShapesOfAnyThicknessAreBuilt) {
  ScratchFolder folder;
  const RunConfig config = configOfScene(folder.write("yard.YML", asWindowsUtf16(kYard)));
  const auto world = loadWorld(config.world, 0.1);
  EXPECT_EQ(config.world.name(), "yard.YML");
  EXPECT_EQ(config.starts.at(0).yaw, 0.5);
  EXPECT_NEAR(world->clearance({3.5, 1, 1}, 2), 0.5, 1e-9);
  EXPECT_NEAR(world->clearance({7, 4, 1}, 2), 0.9, 1e-9);
  EXPECT_NEAR(world->clearance({1, 4, 1}, 2), 0.5, 1e-9);
}

TEST(SceneFiles, OptionsWinAndAutoGoesBackToTheFile) {
  ScratchFolder folder;
  const auto path = folder.write(
      "a.yaml", "generator: Office\nseed: 7\nlayout: {density: 0.5}\n" + std::string(kYard));
  const RunConfig plain =
      configOfScene(path, {{"box", "0,0,0,1,1,1"}, {"box", "auto"}, {"start", "auto"}});
  EXPECT_EQ(plain.world.source, "office");
  EXPECT_EQ(plain.world.seed, 7U);
  EXPECT_EQ(plain.world.layout.density, 0.5);
  EXPECT_EQ(plain.world.box->max(), Vec3(8, 6, 2));
  EXPECT_EQ(plain.starts.size(), 1U);
  EXPECT_EQ(configOfScene(path, {{"scene-seed", "2"}}).world.seed, 2U);
}

TEST(SceneFiles, MistakesNameTheirLineAndTheFix) {
  ScratchFolder folder;
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "describes no scene"},
           {"format_version: 2", "reads version 1"},
           {"generator: ofice", "did you mean 'office'"},
           {"generator: office\nmap: a.pcd", "line 2: an earlier line has set the scene"},
           {"generator: office\nscale: 2", "layout.size_x"},
           {"map: a.yaml", "not a scene file"},
           {"map: a.pcd\nscale: 1,000", "decimals or thousands"},
           {"drones: 3", "--config"},
           {"shapes:\n  - cone: 1", "line 2: a shape is of the unknown kind 'cone'"},
           {"shapes: [{sphere: {radius: 1}}]", "lacks sphere.centre"},
           {"shapes: [{box: [1, 2]}]", "6 numbers"}}) {
    EXPECT_THAT(refusalOf([&, &yaml = text] { configOfScene(folder.write("a.yaml", yaml)); }),
                HasSubstr(cause));
  }
}

TEST(SceneFiles, ASweepNoticesAChangeToAnyOfTheirFiles) {
  ScratchFolder folder;
  const std::vector<std::pair<std::string, std::string>> files = {
      {"scene.yaml", "map: maps/plan.yaml\n"},
      {"maps/plan.yaml", "image: plan.pgm\nresolution: 1\norigin: [0, 0, 0]\n"},
      {"maps/plan.pgm", samplePgm(false)}};
  const auto grid_in = [&](const std::string& place, const std::string& changed) {
    for (const auto& [name, text] : files)
      folder.write(place + name, name == changed ? text + "\n" : text);
    return SweepGrid(readPlan(folder.write(place + "sweep.yaml", "base: {scene: scene.yaml}")));
  };
  const SweepGrid first = grid_in("a/", "");
  const std::string fingerprint = first.manifest().cells[0].fingerprint;
  EXPECT_EQ(grid_in("b/", "").manifest().cells[0].fingerprint, fingerprint);
  for (const auto& [name, text] : files) {
    EXPECT_NE(grid_in("a/", name).manifest().cells[0].fingerprint, fingerprint);
    EXPECT_THAT(refusalOf([&] { first.checkMapUnchanged(first.configOf({})); }),
                HasSubstr("changed"));
  }
}

TEST_F(Program, ASceneInSurveyCoordinatesFliesAndRepeats) {
  const Vec3 corner(500000.3, 4320979.7, 170);
  std::vector<Box> walls = wallsOf({corner, corner + Vec3(6, 5, 2)});
  for (Box& wall : walls) wall = {1000 * wall.min(), 1000 * wall.max()};
  folder.write("site/maps/room.obj", objOfBoxes(walls));
  folder.write("site/scene.yaml", "map: maps\\room.obj\nscale: 0,001\n");
  ASSERT_EQ(run({"--scene", "site/scene.yaml", "--drones", "2", "--threads", "1", "--out", "a"}), 0)
      << file("stderr");
  EXPECT_THAT(file("stderr"), HasSubstr("--box=500000.3,4320979.7,170,500006.3,4320984.7,172"));
  EXPECT_NEAR(summary("a")["observable_volume_m3"].get<double>(), 5.6 * 4.6 * 2, 0.01);
  EXPECT_THAT(file("a/map.pcd"), HasSubstr("\n500000.450 4320981.050 171.050\n"));
  ASSERT_EQ(run({"--config", "../a/config.yaml", "--threads", "1", "--out", "../b"}, "site"), 0);
  expectSameRun("a", "b");
}

TEST_F(Program, AnExportedSceneIsInspected) {
  folder.write("yard.yaml", kYard);
  ASSERT_EQ(run({"scene", "yard.yaml", "--box=3,0,0,5,2,1", "--out", "yard.pcd"}), 0);
  ASSERT_EQ(run({"inspect", "yard.pcd", "--up", "y", "--json"}), 0);
  const nlohmann::json flat = nlohmann::json::parse(file("stdout"));
  EXPECT_EQ(flat["points"], 200);
  EXPECT_EQ(flat["max"], nlohmann::json({4.05, -0.05, 1.95}));
  EXPECT_TRUE(flat["box"].is_null());

  folder.write("room.obj", objOfBoxes(wallsOf({Vec3::Zero(), Vec3(6, 5, 2)})));
  ASSERT_EQ(run({"inspect", "room.obj", "--json"}), 0);
  const nlohmann::json room = nlohmann::json::parse(file("stdout"));
  EXPECT_EQ(room["triangles"], 48);
  EXPECT_EQ(room["box"], nlohmann::json({0, 0, 0, 6, 5, 2}));
  EXPECT_EQ(room["start"], nlohmann::json({1.2, 2.5, 1, 0}));
  EXPECT_EQ(run({"inspect", "missing.stl"}), 2);
  EXPECT_EQ(run({"scene", "office"}), 2);
}

TEST(InputFiles, ADecimalCommaIsReadUnlessItIsAmbiguous) {
  ScratchFolder folder;
  EXPECT_EQ(makeConfig(readConfigFile(folder.write("a.yaml", "layout.density: 0,125")))
                .world.layout.density,
            0.125);
  EXPECT_THAT(refusalOf([&] { readPlan(folder.write("a.yaml", "axes:\n  comm-range: 5,10")); }),
              HasSubstr("two values or one"));
}

TEST(InputFiles, LimitsAreRefusedBeforeAllocating) {
  ScratchFolder folder;
  const MemoryCap cap;
  const auto plan_refusal = [&](const std::string& text) {
    return refusalOf([&] { SweepGrid(readPlan(folder.write("a.yaml", text))); });
  };
  std::string aliases = "base:\n  a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n";
  std::string axes = "axes:\n";
  for (int level = 1; level < 30; ++level) {
    const std::string name = "a" + std::to_string(level);
    const std::string alias = "*a" + std::to_string(level - 1) + ", ";
    aliases.append("  ").append(name).append(": &").append(name).append(" [");
    aliases.append(alias).append(alias).append(alias).append("1]\n");
    axes.append("  ").append(name).append(": [1, 2, 3, 4, 5, 6]\n");
  }
  EXPECT_THAT(plan_refusal(aliases), HasSubstr("nested"));
  EXPECT_THAT(plan_refusal(axes), HasSubstr("more than 200000 runs"));
  EXPECT_THAT(plan_refusal("seeds: 2000000000"), HasSubstr("outside its range"));
  EXPECT_THAT(plan_refusal("base: {drones: 2000000000}"), HasSubstr("1 to 250"));
  EXPECT_THAT(plan_refusal(std::string((1 << 20) + 1, '#')), HasSubstr("1 MiB"));
  const auto commas = folder.write("a.csv", std::string(31 << 20, ','));
  EXPECT_THAT(refusalOf([&] { readCsv(commas, "seed"); }), HasSubstr("limit of 30000000 values"));
}

}  // namespace
}  // namespace racer
