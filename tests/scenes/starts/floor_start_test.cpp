#include "scenes/starts/floor_start.hpp"

#include "scenes/scene_loader.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

/// A floor under x < 6, with a table at 1 < x < 2 and a shelf just above the floor at 3 < x < 4.
std::shared_ptr<const World> furnishedFloor() {
  return WorldBuilder({Vec3::Zero(), Vec3(12, 6, 2.5)})
      .fillBox({Vec3(-1, -1, -0.2), Vec3(6, 7, 0)})
      .fillBox({Vec3(1, 0, 0.8), Vec3(2, 2, 0.9)})
      .fillBox({Vec3(3, 0, 0.4), Vec3(4, 2, 0.5)})
      .build();
}

TEST(FloorStart, ClimbsToWhereThereIsMostRoom) {
  const auto world = furnishedFloor();
  const auto hover = [&](const Vec3& start) {
    return airborneStarts(*world, std::array{Viewpoint{start}}, kUsualRadius)[0].position.z();
  };
  EXPECT_DOUBLE_EQ(hover({2, 4, 0.1}), 1.0);
  EXPECT_DOUBLE_EQ(hover({2, 4, 0.29}), 1.0) << "too low to fly";
  EXPECT_DOUBLE_EQ(hover({2, 4, 0.0}), 1.0);
  EXPECT_DOUBLE_EQ(hover({1.5, 1, 0.1}), 0.4) << "under the table";
  EXPECT_DOUBLE_EQ(hover({1.5, 1, 1.0}), 1.7) << "on the table";
  EXPECT_DOUBLE_EQ(hover({2, 4, 0.3}), 0.3) << "in the air";
  EXPECT_DOUBLE_EQ(hover({9, 4, 0.1}), 0.1) << "over no floor";
}

TEST(FloorStart, IsRefusedWithoutAFreeWayUp) {
  const auto refusal = [](const std::vector<Viewpoint>& starts) {
    return refusalOf([&] { checkStarts(*furnishedFloor(), starts, kUsualRadius); });
  };
  EXPECT_EQ(refusal({{{2, 4, 0.1}}, {{3, 4, 0.6}}}), "accepted");
  EXPECT_THAT(refusal({{{3.5, 1, 0.1}}}), testing::HasSubstr("no room to climb"));
  EXPECT_THAT(refusal({{{2, 4, 0.1}}, {{2, 4, 0.8}}}), testing::HasSubstr("touches that of drone"));
}

TEST(FloorStart, TeammatesStandBesideOneThatStands) {
  WorldSpec spec("room.yaml");
  const Scene scene = makeScene(spec, furnishedFloor(), 3, std::array{Viewpoint{{2, 4, 0.05}}});
  EXPECT_EQ(scene.starts[0].position, Vec3(2, 4, 0.05));
  EXPECT_EQ(scene.starts[1].position.z(), 0.1);
  EXPECT_EQ(scene.starts[2].position.z(), 0.1);

  spec.launch.from_floor = true;
  EXPECT_THAT(refusalOf([&] {
                makeScene(spec, furnishedFloor(), 2, std::array{Viewpoint{{9, 3, 1}}});
              }),
              testing::HasSubstr("no floor to take off from"));
}

}  // namespace
}  // namespace racer
