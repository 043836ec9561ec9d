#include "core/random.hpp"
#include "scenes/readers/rasteriser.hpp"
#include "scenes/scene_loader.hpp"
#include "scenes/world/world_voxels.hpp"
#include "tests/scenes/sample_maps.hpp"

namespace racer {
namespace {

/// The separating-axis test, for a cube that reaches `half` from its centre.
bool meetsCube(const Triangle& triangle, const Vec3& centre, double half) {
  std::vector<Vec3> axes = {(triangle[1] - triangle[0]).cross(triangle[2] - triangle[0])};
  for (int i = 0; i < 9; ++i) {
    axes.emplace_back(Vec3::Unit(i % 3));
    axes.push_back(Vec3::Unit(i % 3).cross(triangle[(i / 3 + 1) % 3] - triangle[i / 3]));
  }
  return std::ranges::none_of(axes, [&](const Vec3& axis) {
    const Vec3 along(axis.dot(triangle[0] - centre), axis.dot(triangle[1] - centre),
                     axis.dot(triangle[2] - centre));
    return std::max(along.minCoeff(), -along.maxCoeff()) > half * axis.cwiseAbs().sum();
  });
}

Vec3 randomCorner(Random& random) {
  return {random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1)};
}

TEST(Rasteriser, FillsTheVoxelsThatATriangleMeets) {
  Random random(1, "triangles");
  for (int trial = 0; trial < 8; ++trial) {
    const Triangle triangle = {randomCorner(random), randomCorner(random), randomCorner(random)};
    WorldBuilder builder({Vec3::Zero(), Vec3::Constant(0.1)});
    fillTriangle(builder, triangle);
    int wrong = 0;
    forEachIndex(builder.grid().allVoxels(), [&](const Index3& voxel) {
      const bool filled = builder.world().occupied(voxel);
      wrong +=
          filled != meetsCube(triangle, builder.grid().centreOf(voxel), filled ? 0.054 : 0.048);
    });
    EXPECT_EQ(wrong, 0) << trial;
  }
}

TEST(Rasteriser, AClosedSurfaceNeverLeaks) {
  ScratchFolder folder;
  const MapContents cube = readMapOf(WorldSpec(
      folder.write("a.obj", objOfBoxes({{Vec3::Constant(-0.5), Vec3::Constant(0.5)}})).string()));
  Random random(2, "turns");
  for (int trial = 0; trial < 200; ++trial) {
    // Slight turns leave the faces grazing the voxels' own.
    const Eigen::AngleAxisd turn(trial == 0 ? 0 : std::pow(10, random.uniform(-4, 0.5)),
                                 randomCorner(random).normalized());
    WorldBuilder builder({Vec3::Constant(-1.2), Vec3::Constant(1.2)});
    for (const auto& [a, b, c] : cube.triangles)
      fillTriangle(builder, {turn * a, turn * b, turn * c});
    const Index3 middle = builder.grid().voxelAt(Vec3::Zero());
    const std::int64_t inside = clearSpace(builder.world(), 0).connectedTo({&middle, 1}).count();
    EXPECT_THAT(inside, testing::AllOf(testing::Gt(300), testing::Le(1000))) << trial;
    if (trial > 0) continue;
    EXPECT_EQ(obstacleVoxels(builder.world()).count(), 1000 - 512);
  }
}

class MapWorlds : public testing::Test {
 protected:
  Scene sceneOfBoxes(std::vector<Box> boxes) {
    boxes.emplace_back(Vec3(-15, -15, -0.2), Vec3(15, 15, 0));
    const WorldSpec spec(folder.write("a.obj", objOfBoxes(boxes)).string());
    return makeScene(spec, loadWorld(spec, 0.1), 4);
  }

  /// A character is a pixel of 0.2 m: `#` is occupied, and `?` unknown.
  WorldSpec planOf(const std::vector<std::string>& rows, const std::string& yaw = "0") {
    std::string image =
        "P2 " + std::to_string(rows[0].size()) + " " + std::to_string(rows.size()) + " 255\n";
    for (const std::string& row : rows) {
      for (const char pixel : row) image += pixel == '#' ? "0 " : pixel == '?' ? "205 " : "254 ";
    }
    folder.write("a.pgm", image);
    return WorldSpec(
        folder.write("a.yaml", "image: a.pgm\nresolution: 0.2\norigin: [0, 0, " + yaw + "]")
            .string());
  }

  ScratchFolder folder;
  const Box house{Vec3(2, 2, 0), Vec3(9, 9, 2.5)};
};

TEST_F(MapWorlds, TheBoxAndTheTeamAreInTheHouseAndNotInALargerBlockOrOutdoors) {
  std::vector<Box> boxes = wallsOf(house);
  boxes.emplace_back(Vec3(-13, -13, 0), Vec3(-1, -1, 2.5));
  const Scene scene = sceneOfBoxes(boxes);
  EXPECT_TRUE(scene.world->box().contains(Box(Vec3(2.2, 2.2, 0), Vec3(8.8, 8.8, 2.5))));
  EXPECT_LT(scene.world->box().sizes().maxCoeff(), 8);
  for (const Viewpoint& start : scene.starts) EXPECT_TRUE(house.contains(start.position));
}

TEST_F(MapWorlds, TheTeamStartsIndoorsThoughTheDoorIsOpen) {
  std::vector<Box> boxes = wallsOf(house);
  boxes[1].min().x() += 2;
  for (const Viewpoint& start : sceneOfBoxes(boxes).starts)
    EXPECT_TRUE(house.contains(start.position));
}

TEST_F(MapWorlds, ALoneBlockIsFlownAround) {
  for (const Viewpoint& start : sceneOfBoxes({house}).starts)
    EXPECT_FALSE(house.contains(start.position));
}

TEST_F(MapWorlds, TheTeamStartsInALoopOfTunnelsAndNotInTheRockThatItCircles) {
  const Box rock(Vec3(2, 2, 0), Vec3(28, 28, 2));
  MapContents map;
  const auto ring = [&](const Box& box, double z, int corner) {
    const Vec3 low = box.corner(static_cast<Box::CornerType>(std::array{0, 1, 3, 2}[corner % 4]));
    return Vec3(low.x(), low.y(), z);
  };
  const Box outer(Vec3::Zero(), Vec3(30, 30, 2));
  const std::array<std::pair<Box, double>, 5> section = {
      {{outer, 0}, {outer, 2}, {rock, 2}, {rock, 0}, {outer, 0}}};
  for (int face = 0; face < 16; ++face) {
    const auto& [from, from_z] = section[face % 4];
    const auto& [to, to_z] = section[face % 4 + 1];
    const int side = face / 4;
    map.addFace(std::array{ring(from, from_z, side), ring(from, from_z, side + 1),
                           ring(to, to_z, side + 1), ring(to, to_z, side)});
  }
  for (const char* facing : {"outwards", "inwards"}) {
    const WorldSpec spec("loop.obj");
    for (const Viewpoint& start : makeScene(spec, worldOfMap(map, spec, 0.1), 4).starts) {
      EXPECT_FALSE(rock.contains(start.position)) << facing;
    }
    for (Triangle& triangle : map.triangles) std::swap(triangle[0], triangle[1]);
  }
}

TEST_F(MapWorlds, UnknownSpaceAndNarrowFansAreSolidButSliversAndRealSlitsAreNot) {
  WorldSpec spec = planOf({"####################??????????", "#           #      #??????????",
                           "#           #      #??????????", "#           #      #??????????",
                           "#                             ", "#     ?                       ",
                           "#           #      #??????????", "#           #      #??????????",
                           "#           #      #??????????", "####################??????????"});
  spec.box = Box(Vec3::Zero(), Vec3(6, 2, 5));
  const auto solid_at = [&](double x, double y) {
    return loadWorld(spec, 0.1)->clearance({x, y, 4.5}, 1) == 0;
  };
  EXPECT_TRUE(solid_at(0.1, 1));
  EXPECT_TRUE(solid_at(5, 0.3));
  EXPECT_TRUE(solid_at(5, 0.95));
  EXPECT_FALSE(solid_at(1.3, 0.9));
  EXPECT_FALSE(solid_at(2.5, 0.95));
  spec.import.unknown_is_solid = false;
  EXPECT_FALSE(solid_at(5, 0.3));
}

TEST_F(MapWorlds, ATurnedPlanStaysSealed) {
  std::vector<std::string> rows(20, "#" + std::string(18, ' ') + "#");
  rows.front() = rows.back() = std::string(20, '#');
  WorldSpec spec = planOf(rows, "0.6");
  spec.import.unknown_is_solid = false;
  const Scene scene = makeScene(spec, loadWorld(spec, 0.1), 1);
  const Index3 start = scene.world->grid().voxelAt(scene.starts[0].position);
  EXPECT_NEAR(clearSpace(*scene.world, 0).connectedTo({&start, 1}).count() * 1e-3, 3.5 * 3.5 * 2,
              1.5);
}

TEST_F(MapWorlds, AMapInMillimetresGetsTheScaleThatFixesIt) {
  WorldSpec spec(
      folder.write("a.obj", objOfBoxes({{Vec3::Zero(), Vec3(8000, 6000, 2500)}})).string());
  EXPECT_THAT(refusalOf([&] { loadWorld(spec, 0.1); }),
              testing::HasSubstr("millimetres, --set import.scale=0.001 makes it 8 x 6 x 2.5 m"));
  spec.import.scale = 0.001;
  EXPECT_EQ(loadWorld(spec, 0.1)->box().max(), Vec3(8, 6, 2.5));
}

}  // namespace
}  // namespace racer
