#include "scenes/low_box.hpp"
#include "tests/sim/missions.hpp"

namespace racer {
namespace {

/// Solid all round, as thick as a wall.
WorldBuilder closedBox(const Vec3& size) {
  const Box inside(Vec3::Zero(), size);
  WorldBuilder builder(inside);
  builder.fillWhere({Vec3::Constant(-0.2), size.array() + 0.2},
                    [&](const Vec3& point) { return !inside.contains(point); });
  return builder;
}

Scene storeysWithAHatch(double start_height, double width) {
  const Box hatch(Vec3(4, 2, 0), Vec3(4 + width, 2 + width, 5));
  WorldBuilder builder = closedBox({7, 6, 5});
  builder.fillWhere({Vec3(0, 0, 2.4), Vec3(7, 6, 2.6)},
                    [&](const Vec3& point) { return !hatch.contains(point); });
  return {"hatch", builder.build(), {{{1, 1, start_height}}, {{1, 2.5, start_height}}}};
}

Scene storeysWithAShaft(double start_height) {
  const Box shaft(Vec3(3, 0, 0), Vec3(6, 3, 7));
  WorldBuilder builder = closedBox({6, 3, 7});
  builder.fillWhere({Vec3(0, 0, 2), Vec3(6, 3, 5)},
                    [&](const Vec3& point) { return !shaft.contains(point); });
  return {"shaft", builder.build(), {{{1, 1.5, start_height}}}};
}

class Heights : public testing::TestWithParam<std::string> {};

TEST_P(Heights, ATeamGoesUpAndDownThroughAHatch) {
  for (const double start_height : {1.2, 3.8}) {
    const MissionResult result =
        flyToTheEnd({storeysWithAHatch(start_height, 1.5), oneThread(GetParam())});
    expectCompleteAndWithinLimits(result);
    EXPECT_GE(result.coverage, 0.98) << start_height;
  }
}

TEST_P(Heights, ADroneClimbsAShaft) {
  const Scene scene = {"shaft", closedBox({2, 2, 6}).build(), {{{1, 1, 1}}}};
  const MissionResult result = flyToTheEnd({scene, oneThread(GetParam())});
  expectCompleteAndWithinLimits(result);
  EXPECT_GE(result.coverage, 0.98);
}

TEST_P(Heights, ATeamGivesUpAHatchThatItCannotClear) {
  const MissionResult result = flyToTheEnd({storeysWithAHatch(1.2, 0.8), oneThread(GetParam())});
  EXPECT_EQ(nameOf(result.status), "incomplete");
  EXPECT_GE(result.min_clearance_m, 0.25);
}

TEST_P(Heights, ABoxThatIsTooLowToFlyInGrowsAndIsExplored) {
  for (const bool has_floor : {false, true}) {
    WorldSpec spec("");
    spec.box = Box(Vec3(0, 0, 1), Vec3(8, 6, 1.6));
    Remarks remarks;
    WorldBuilder builder(highEnoughToFly(*spec.box, kUsualRadius, remarks));
    if (has_floor) builder.fillBox({Vec3(-1, -1, 0), Vec3(9, 7, 1)});
    const Scene scene = makeScene(spec, has_floor ? builder.build() : loadWorld(spec, 0.1), 1);
    EXPECT_NEAR(scene.world->box().min().z(), 0.6, 1e-9);
    const MissionResult result = flyToTheEnd({scene, oneThread(GetParam())});
    expectCompleteAndWithinLimits(result);
    EXPECT_GE(result.coverage, 0.98);
    EXPECT_EQ(result.warnings.size(), has_floor ? 0U : 1U);
  }
}

TEST_P(Heights, ALevelMid360ClimbsThroughAHatch) {
  MissionParams params = oneThread(GetParam());
  params.agent.sensor.kind = SensorKind::kLidar;
  const MissionResult result = flyToTheEnd({storeysWithAHatch(1.2, 1.5), params});
  expectCompleteAndWithinLimits(result);
  EXPECT_GE(result.coverage, 0.98);
}

TEST_P(Heights, ALevelMid360DescendsAShaft) {
  MissionParams params = oneThread(GetParam());
  params.agent.sensor.kind = SensorKind::kLidar;
  const MissionResult result = flyToTheEnd({storeysWithAShaft(6), params});
  expectCompleteAndWithinLimits(result);
  EXPECT_GE(result.coverage, 0.98);
}

TEST_P(Heights, ADescentGoesOnWhenTheTeammateFallsSilent) {
  Scene scene = storeysWithAShaft(6);
  scene.starts = {{{2, 1.5, 6}}, {{0.8, 1.5, 6}}};
  MissionParams params = oneThread(GetParam());
  params.agent.sensor.kind = SensorKind::kLidar;
  params.agent.coordination.finishing.rule = FinishRule::kTrust;
  params.radio.range = 1.7;
  // The upper storey is under half of the scene, and trust leaves scraps.
  EXPECT_GE(flyToTheEnd({scene, params}).coverage, 0.9);
}

TEST_P(Heights, AVlp16ClimbsAShaft) {
  MissionParams params = oneThread(GetParam());
  params.agent.sensor.kind = SensorKind::kLidar;
  params.agent.sensor.lidar = {.lowest_deg = -15, .highest_deg = 15, .rings = 16};
  const MissionResult result = flyToTheEnd({storeysWithAShaft(1), params});
  expectCompleteAndWithinLimits(result);
  EXPECT_GE(result.coverage, 0.98);
}

INSTANTIATE_TEST_SUITE_P(Methods, Heights, testing::Values("racer", "racer-plus", "pair"),
                         methodAsTestName);

}  // namespace
}  // namespace racer
