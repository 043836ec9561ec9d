#include "tests/scenes/generators/layout_checks.hpp"

namespace racer {
namespace {

class TallPreset : public testing::TestWithParam<const char*> {
 protected:
  WorldSpec spec{GetParam()};
};
INSTANTIATE_TEST_SUITE_P(Scenes, TallPreset, testing::Values("building", "cave"));

TEST_P(TallPreset, TenDronesStartOnTheLowestFloorAndCanSeeAll) {
  for (spec.seed = 1; spec.seed <= 4; ++spec.seed) {
    SCOPED_TRACE(spec.seed);
    spec.launch.from_floor = spec.seed % 2 == 0;
    const FlownLayout flown(spec, 0.1, 10);
    EXPECT_GT(flown.observableShare(), 0.999);
    for (const Viewpoint& start : flown.scene.starts) {
      EXPECT_LE(start.position.z(), spec.launch.from_floor ? 0.4 : 1.2);
      EXPECT_LT(start.position.x(), flown.layout.box().min().x() + 9);
    }
  }
}

TEST_P(TallPreset, TheSeedDecidesTheLayout) {
  const auto obstacles = [&](std::uint64_t seed) {
    spec.seed = seed;
    spec.layout.size_z = 9;
    return obstacleVoxels(*loadWorld(spec, 0.2));
  };
  EXPECT_EQ(obstacles(1).subtract(obstacles(1)).count(), 0);
  EXPECT_GT(obstacles(1).subtract(obstacles(2)).count(), 5000);
}

TEST_P(TallPreset, NeitherTheBoxNorTheVoxelSizeChangesTheLayout) {
  const auto whole = loadWorld(spec, 0.1);
  const auto coarse = loadWorld(spec, 0.25);
  spec.box = Box(Vec3(-9, -5, 1), Vec3(4, 6, 5));
  const auto part = loadWorld(spec, 0.1);
  Random random(1, "places");
  for (int sample = 0; sample < 2000; ++sample) {
    const Vec3 place = spec.box->min() + spec.box->sizes().unaryExpr(
                                             [&](double size) { return random.uniform(0, size); });
    ASSERT_NEAR(part->clearance(place, 0.7), whole->clearance(place, 0.7), 1e-6);
    // A wedge of rock may be too thin for the larger voxels, but those add none.
    ASSERT_GT(coarse->clearance(place, 0.7), whole->clearance(place, 0.7) - 0.3);
  }
}

TEST_P(TallPreset, TooSmallALayoutIsRefusedWithTheLeastSize) {
  const LayoutParams usual = spec.layout;
  const auto refusal = [&] { return refusalOf([&] { loadWorld(spec, 0.2); }); };
  spec.layout.size_y = 10;
  EXPECT_THAT(refusal(), testing::ContainsRegex("at least (16 x 11|24 x 24 x 9) m.*layout.size_y"));
  spec.layout = usual;
  spec.layout.size_z = 5;
  EXPECT_THAT(refusal(), testing::HasSubstr("layout.size_z"));
}

TEST(Generators, OnlyABuildingDrawsItsHeight) {
  WorldSpec spec("office");
  spec.layout.size_z = 0;
  EXPECT_THAT(refusalOf([&] { loadWorld(spec, 0.1); }), testing::HasSubstr("or its usual 2"));
}

}  // namespace
}  // namespace racer
