#include "agents/methods.hpp"
#include "experiments/batch/sweep_grid.hpp"
#include "experiments/batch/sweep_progress.hpp"
#include "experiments/config/config_file.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Plans : public testing::Test {
 protected:
  SweepGrid gridOf(std::string_view text) {
    return SweepGrid(readPlan(folder.write("plans/plan.yaml", text)));
  }

  ScratchFolder folder;
};

TEST(Studies, AreFoundByName) {
  EXPECT_EQ(readPlan("Team-Size").title, "Team size");
  for (const std::string& name : studyNames()) EXPECT_GE(readPlan(name).seeds.size(), 10) << name;
  EXPECT_THAT(refusalOf([] { readPlan("baseline"); }), HasSubstr("the studies are: baselines, "));
}

TEST_F(Plans, GiveEveryCellTheSameSeedsAndLayouts) {
  const SweepGrid grid = gridOf(
      "base: {scene: office, scene-seed: seed}\n"
      "axes: {drones: [1, 2], radio: {range: [.inf, 10, 5]}}\nseeds: [9, 4]");
  EXPECT_THAT(grid.manifest().axes, ElementsAre("drones", "comm-range"));
  ASSERT_EQ(grid.points().size(), 12);
  for (const GridPoint& point : grid.points()) {
    const RunConfig config = grid.configOf(point);
    EXPECT_EQ(config.mission.seed, point.seed);
    EXPECT_EQ(config.world.seed, point.seed);
    EXPECT_EQ(config.drones, point.cell < 3 ? 1 : 2);
  }
  EXPECT_THAT(grid.manifest().cells[3].labels, ElementsAre("2", "inf"));
  EXPECT_EQ(repeatCommand(grid.manifest().cells[4], 9),
            "racer_sim --scene office --drones 2 --comm-range 10 --scene-seed 9 --seed 9");
}

TEST_F(Plans, TakeTheLayoutAsAnAxis) {
  const SweepGrid grid = gridOf("axes: {scene_seed: [7, 8]}\nseeds: 3");
  EXPECT_EQ(grid.configOf({1, 3}).world.seed, 8);
  EXPECT_EQ(gridOf("seeds: 3").configOf({0, 3}).world.seed, 1);
}

TEST_F(Plans, TakeListsGroupsAndFilesBesideThem) {
  const std::filesystem::path map = folder.write("plans/maps/hall.pcd", "");
  folder.write("plans/slow.yaml", "limits.speed: 1\ndrones: 9\nseed: 5");
  const SweepGrid grid = gridOf(
      "base: {drones: 3, config: slow.yaml, start: [[0, 0, 1], [2, 0, 1, 1.5]]}\n"
      "axes:\n  site:\n    - {name: hall, scene: maps/hall.pcd}\n"
      "    - {name: small, layout.size_x: 7, start: [1, 1, 1]}\n");
  const RunConfig hall = grid.configOf({0, 1});
  EXPECT_EQ(hall.world.source, map);
  EXPECT_EQ(hall.starts.size(), 2);
  EXPECT_EQ(hall.drones, 3);
  EXPECT_EQ(hall.mission.agent.limits.speed, 1.0);
  EXPECT_EQ(grid.configOf({1, 1}).starts.size(), 1);

  const SweepGrid starts = gridOf("axes: {start: [[0, 0, 1], [[0, 0, 1], [2, 0, 1]]]}");
  EXPECT_EQ(starts.configOf({0, 1}).starts.size(), 1);
  EXPECT_EQ(starts.configOf({1, 1}).starts.size(), 2);
}

TEST_F(Plans, LetAPresetOnAnAxisWinOverARunsConfig) {
  folder.write("plans/run.yaml", configText(makeConfig({})));
  const SweepGrid grid = gridOf(
      "base: {config: run.yaml, safety.separation: 1.5}\n"
      "axes: {vehicle: [x500], profile: [paper], return-home: [true]}\n");
  const MissionParams mission = grid.configOf({0, 1}).mission;
  EXPECT_EQ(mission.vehicle.airframe.mass, 2.0);
  EXPECT_EQ(mission.agent.pilot.safety.clearance, 0.48);
  EXPECT_EQ(mission.agent.pilot.safety.separation, 1.5);
  EXPECT_FALSE(mission.agent.policies.tour.gaze.enabled);

  const std::string command = grid.manifest().cells[0].command;
  EXPECT_THAT(command, testing::EndsWith("--vehicle x500 --profile paper --set return-home=true"));
  for (const char* overruled : {"airframe.mass", "safety.clearance", "gaze.enabled"}) {
    EXPECT_THAT(command, testing::Not(HasSubstr(overruled)));
  }
}

TEST_F(Plans, KeepOnlyTheirOwnCutUnderALidarOnAnAxis) {
  const SweepGrid grid =
      gridOf("base: {lidar.range: 10, lidar.rings: 4}\naxes: {sensor: [camera, mid360, os0]}\n");
  EXPECT_EQ(grid.configOf({0, 1}).mission.agent.sensor.range(), 4.5);
  EXPECT_EQ(grid.configOf({1, 1}).mission.agent.sensor.range(), 10);
  EXPECT_EQ(grid.configOf({2, 1}).mission.agent.sensor.range(), 10);
  EXPECT_EQ(grid.configOf({2, 1}).mission.agent.sensor.lidar.rings, 128);
}

TEST_F(Plans, KeepTheirOwnNoiseUnderEachLocalisation) {
  const SweepGrid grid =
      gridOf("base: {detector.range: 2}\naxes: {localisation: [exact, swarm]}\n");
  for (const std::size_t cell : {0, 1}) {
    const MissionParams mission = grid.configOf({cell, 1}).mission;
    EXPECT_EQ(mission.detector.range, 2);
    EXPECT_EQ(mission.faults.position_drift > 0, cell == 1);
  }
}

TEST_F(Plans, AreRefusedWithTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "is empty"},
      {"axis: {drones: [1]}", "did you mean 'axes'"},
      {"seeds: 2\naxes:\n  drones: [1, 0]", "line 3"},
      {"axes: {dornes: [1]}", "did you mean 'drones'"},
      {"axes: {method: [racer, racr]}", "did you mean 'racer'"},
      {"axes: {drones: []}", "has no values"},
      {"axes: {latency: [0.1, 0.10]}", "twice"},
      {"axes: {comm-range: [1], radio.range: [2]}", "an axis twice"},
      {"axes: {drones: [1], site: [{name: a, drones: 2}]}", "both set drones"},
      {"axes: {site: [{drones: 2}]}", "needs a name"},
      {"axes: {status: [{name: a}]}", "cannot name an axis"},
      {"axes: &a {loop: *a}", "too deeply nested"},
      {"title: Caf\xE9", "save the plan as UTF-8"},
      {"base: {seed: 3}", "top level"},
      {"base: {out: here}", "no place in a plan"},
      {"axes: {method: [racer, auc]}\nagainst: pair", "choose one of: racer, auc"},
      {"against: racer", "the plan has no axis"},
      {"seeds: 0", "nearest valid value is 1"},
      {"seeds: [1, 1]", "twice"},
      {"seeds: 150000\naxes: {drones: [1, 2]}", "more than 200000 runs"},
      {"format_version: 2", "reads version 1"}};
  for (const auto& each : cases) {
    EXPECT_THAT(refusalOf([&] { gridOf(each.first); }), HasSubstr(each.second)) << each.first;
  }
}

TEST_F(Plans, LeaveOutCentralMethodsAtAFiniteRange) {
  for (const std::string& method : methodNames()) {
    const SweepGrid grid = gridOf("axes: {comm-range: [inf, 10], method: " + method + "}");
    EXPECT_EQ(grid.manifest().cells[0].not_applicable, "");
    EXPECT_EQ(grid.manifest().cells[1].not_applicable.empty(),
              !methodNamed(method).needs_unlimited_range);
    EXPECT_EQ(grid.points().size(), methodNamed(method).needs_unlimited_range ? 1 : 2);
  }
}

TEST_F(Plans, SplitIntoShardsThatHoldEachRunOnce) {
  const SweepGrid grid = gridOf("axes: {drones: [1, 2, 3]}\nseeds: 7");
  for (const int first : {0, 1}) {
    std::set<std::pair<std::size_t, std::uint64_t>> seen;
    for (int index = first; index < first + 3; ++index) {
      const std::vector<GridPoint> points = grid.points({index, 3});
      EXPECT_EQ(points.size(), 7);
      EXPECT_GE(std::ranges::count(points, 2, &GridPoint::cell), 2);
      for (const GridPoint& point : points) seen.emplace(point.cell, point.seed);
    }
    EXPECT_EQ(seen.size(), 21);
  }
}

TEST(SweepProgress, EstimatesTimeLeftFromThisSittingAlone) {
  EXPECT_EQ(progressLine(50, 10, 100, 65), "60 of 100 runs, 1:05 spent, about 4:20 left");
  EXPECT_EQ(progressLine(50, 0, 100, 3700), "50 of 100 runs, 1:01:40 spent");
}

}  // namespace
}  // namespace racer
