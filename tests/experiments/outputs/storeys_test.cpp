#include "experiments/outputs/storeys.hpp"

#include "scenes/scene_loader.hpp"
#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::Pair;

/// The floor and ceiling of each storey, in levels.
std::vector<std::pair<int, int>> levelsOf(const Scene& scene) {
  std::vector<std::pair<int, int>> levels;
  if (const std::optional<TallSpace> tall = tallSpaceOf(scene)) {
    for (const auto& [floor, ceiling] : tall->storeys) levels.emplace_back(floor, ceiling);
  }
  return levels;
}

/// 10 x 8 x 7 m.
Scene hallWith(const std::vector<Box>& solids) {
  WorldBuilder builder({Vec3::Zero(), Vec3(10, 8, 7)});
  for (const Box& solid : solids) builder.fillBox(solid);
  return {"hall", builder.build(), {{{9, 1, 1}}}};
}

TEST(Storeys, AMezzanineMakesOneAndATableOrABeamDoesNot) {
  EXPECT_THAT(levelsOf(hallWith({{Vec3(0, 0, 3.2), Vec3(3, 8, 3.5)}})),
              ElementsAre(Pair(0, 32), Pair(35, 70)));
  EXPECT_THAT(levelsOf(hallWith(
                  {{Vec3(0, 0, 0.9), Vec3(6, 8, 1.0)}, {Vec3(7, 0, 3.2), Vec3(7.3, 8, 3.5)}})),
              ElementsAre(Pair(0, 70)));
}

TEST(Storeys, SpaceThatNoDroneReachesDoesNotMakeASceneTall) {
  EXPECT_THAT(levelsOf(hallWith({{Vec3(-1, -1, 3), Vec3(11, 9, 3.2)}})), ElementsAre());
}

TEST(Storeys, ThoseOfABuildingAreFoundAndOtherPresetsAreFlat) {
  const auto levels_of = [](const WorldSpec& spec) {
    return levelsOf(makeScene(spec, loadWorld(spec, 0.1), 1));
  };
  WorldSpec spec("building");
  spec.layout.size_z = 9;
  for (spec.seed = 1; spec.seed <= 5; ++spec.seed) {
    EXPECT_THAT(levels_of(spec), ElementsAre(Pair(0, 27), Pair(30, 57), Pair(60, 87)));
  }
  EXPECT_THAT(levels_of(WorldSpec("forest")), ElementsAre());
}

TEST_F(Program, PathsOfATallSceneAreDrawnInTheirStoreysAndFromTheSide) {
  folder.write("loft.yaml",
               "box: [0, 0, 0, 8, 6, 6]\nstarts: [[1, 1, 1.2], [1, 1, 4.5]]\n"
               "shapes:\n  - box: [-1, -1, 2.8, 5, 7, 3]\n");
  run({"--scene", "loft.yaml", "--drones", "2", "--max-time", "1", "--out", "loft"});
  const std::string svg = file("loft/paths.svg");
  const auto between = [&](const std::string& title, const std::string& next) {
    return svg.substr(svg.find(title), svg.find(next) - svg.find(title));
  };
  const auto first = HasSubstr("<polyline fill='none' stroke='#0072B2'");
  const auto second = HasSubstr("<polyline fill='none' stroke='#D55E00'");
  EXPECT_THAT(between("Storey 1: z = 0.0 to 3.0 m", "Storey 2"), AllOf(first, Not(second)));
  EXPECT_THAT(between("Storey 2: z = 3.0 to 6.0 m", "along y"), AllOf(Not(first), second));
  // The hole in the floor is 3 x 6 m.
  EXPECT_THAT(between("Storey 2", "along y"), HasSubstr("fill='#7CC7F0' d='M50 0h30v60h-30z'"));
  EXPECT_THAT(between("along y", "along x"), AllOf(first, second, HasSubstr("z (m)")));
}

}  // namespace
}  // namespace racer
