#include "core/random.hpp"
#include "scenes/scene_loader.hpp"
#include "scenes/world/observable_space.hpp"
#include "tests/scenes/sample_maps.hpp"

namespace racer {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The faces of the box whose bit is set in `faces`: low x, high x, low y and so on.
void addFaces(MapContents& map, const Box& box, int faces = 0b111111) {
  for (int face = 0; face < 6; ++face) {
    if ((faces >> face & 1) == 0) continue;
    const int axis = face / 2;
    std::array<Vec3, 4> corners;
    for (int corner = 0; corner < 4; ++corner) {
      const int bits = (face % 2) << axis | std::array{0, 1, 1, 0}[corner] << (axis + 1) % 3 |
                       (corner / 2) << (axis + 2) % 3;
      corners[face % 2 == 1 ? corner : 3 - corner] = box.corner(static_cast<Box::CornerType>(bits));
    }
    map.addFace(corners);
  }
}

/// Two tunnels of 2 x 2 m that cross in a square of 30 m. Their ends are open.
MapContents crossedTunnels(bool with_floor) {
  MapContents map;
  const int level = with_floor ? 0b110000 : 0b100000;
  addFaces(map, {Vec3(14, 14, 0), Vec3(16, 16, 2)}, level);
  for (const double from : {0.0, 16.0}) {
    addFaces(map, {Vec3(from, 14, 0), Vec3(from + 14, 16, 2)}, level | 0b1100);
    addFaces(map, {Vec3(14, from, 0), Vec3(16, from + 14, 2)}, level | 0b0011);
  }
  return map;
}

Scene sceneOf(const MapContents& map, const WorldSpec& spec = WorldSpec("a.obj")) {
  return makeScene(spec, worldOfMap(map, spec, 0.1), 1);
}

double volumeToExplore(const Scene& scene) {
  double volume = 0;
  for (const BlockMask& block : observableSpace(*scene.world, scene.starts, kUsualRadius, 0.2)) {
    volume += 1e-3 * countBits(block);
  }
  return volume;
}

TEST(AutoBox, HoldsTheTunnelsWhateverLiesUnderOrBesideThem) {
  constexpr double kTunnels = 58 * 2 * 2;
  EXPECT_NEAR(volumeToExplore(sceneOf(crossedTunnels(true))), kTunnels, 0.2 * kTunnels);
  for (const Box& stray :
       {Box(Vec3(3, 3, -4), Vec3(4, 4, -3)), Box(Vec3(15, 5, -3), Vec3(15.2, 5.2, 0)),
        Box(Vec3(-5, -5, -3), Vec3(-4, -4, -2)), Box(Vec3(0, 0, -2.1), Vec3(30, 30, -2)),
        Box(Vec3(9000, 0, -9000), Vec3(9001, 1, -8999))}) {
    MapContents map = crossedTunnels(true);
    addFaces(map, stray);
    EXPECT_NEAR(volumeToExplore(sceneOf(map)), kTunnels, 0.2 * kTunnels) << stray.min().transpose();
  }
}

TEST(AutoBox, TheBoxIsTheFloorOfTunnelsThatHaveNone) {
  MapContents map = crossedTunnels(false);
  const double clean = volumeToExplore(sceneOf(map));
  EXPECT_LT(clean, 250);
  addFaces(map, {Vec3(3, 3, -4), Vec3(4, 4, -3)});
  EXPECT_EQ(volumeToExplore(sceneOf(map)), clean);
}

TEST(AutoBox, TunnelsWithNoRoofWinOverTheRockBetweenThem) {
  MapContents map;
  for (int x = 0; x < 7; ++x) {
    for (int y = 0; y < 7; ++y) {
      const Box cell(Vec3(3 * x, 3 * y, 0), Vec3(3 * x + 3, 3 * y + 3, 2));
      const auto is_tunnel = [](int at) { return at == 1 || at == 5; };
      if (!is_tunnel(x) && !is_tunnel(y)) continue;
      addFaces(map, cell, 0b010000 | (is_tunnel(y) ? 0 : 0b0011) | (is_tunnel(x) ? 0 : 0b1100));
    }
  }
  constexpr double kTunnels = 24 * 9 * 2;
  EXPECT_NEAR(volumeToExplore(sceneOf(map)), kTunnels, 0.2 * kTunnels);
}

TEST(AutoBox, RisesAboveAMazeForGroundRobotsWhoseWallsCanBeRaised) {
  MapContents map;
  for (const Box& wall : wallsOf({Vec3::Zero(), Vec3(8, 8, 0.4)})) addFaces(map, wall);
  WorldSpec spec("a.obj");
  const Scene low = sceneOf(map, spec);
  EXPECT_EQ(low.world->box().max().z(), 2);
  EXPECT_THAT(low.world->remarks().doubts, ElementsAre(HasSubstr("import.raise_walls")));
  EXPECT_EQ(worldOfMap(map, spec, 0.5)->box().max().z(), 2.5);
  spec.import.raise_walls = true;
  const Scene raised = sceneOf(map, spec);
  EXPECT_EQ(raised.world->clearance({0.05, 4, 1.9}, 1), 0);
  EXPECT_THAT(raised.world->remarks().doubts, IsEmpty());
}

TEST(MapDoubts, NameTheOtherUpAxisUnlessOneWasGiven) {
  MapContents map;
  addFaces(map, {Vec3::Zero(), Vec3(12, 3, 10)});
  WorldSpec spec("a.obj");
  EXPECT_THAT(sceneOf(map, spec).world->remarks().doubts, ElementsAre(HasSubstr("try --up y")));
  map.stated_up = UpAxis::kY;
  EXPECT_THAT(sceneOf(map, spec).world->remarks().doubts, ElementsAre(HasSubstr("try --up z")));
  spec.up = UpAxis::kY;
  EXPECT_THAT(sceneOf(map, spec).world->remarks().doubts, IsEmpty());
}

class Scans : public testing::Test {
 protected:
  /// Points 0.1 m apart on the faces of the box.
  void addSurface(const Box& box, int faces) {
    MapContents mesh;
    addFaces(mesh, box, faces);
    for (std::size_t face = 0; face < mesh.triangles.size(); face += 2) {
      Box sheet;
      for (const Vec3& corner : mesh.triangles[face]) sheet.extend(corner);
      forEachIndex({Index3::Zero(), (10 * sheet.sizes()).array().round().cast<int>()},
                   [&](const Index3& step) {
                     map.points.emplace_back(sheet.min() + step.cast<double>() / 10);
                   });
    }
  }
  bool isSolid(const Vec3& place) { return worldOfMap(map, spec, 0.1)->clearance(place, 1) == 0; }

  void SetUp() override { spec.box = Box(Vec3(0, 0, -3), Vec3(20, 20, 5)); }

  MapContents map;
  WorldSpec spec{"a.pcd"};
};

TEST_F(Scans, SpaceUnderASparseSlopingGroundAndInsideAnOpenPillarIsSolid) {
  const Box pillar(Vec3(8, 8, 0.6), Vec3(11, 11, 3.5));
  const Box yard(Vec3(2, 14, 0), Vec3(6, 18, 3));
  addSurface(pillar, 0b1111);
  addSurface(yard, 0b1111);
  Random random(1, "ground");
  for (int point = 0; point < 2000; ++point) {
    const Vec3 place(random.uniform(0, 20), random.uniform(0, 20), 1);
    if (!pillar.contains(place)) map.points.emplace_back(place.x(), place.y(), 0.1 * place.x());
  }
  EXPECT_TRUE(isSolid({17, 3, 1.3}));
  EXPECT_FALSE(isSolid({17, 3, 2.3}));
  EXPECT_TRUE(isSolid({9.5, 9.5, 3}));
  EXPECT_FALSE(isSolid({9.5, 9.5, 4}));
  EXPECT_FALSE(isSolid({4, 16, 2}));
  spec.cloud.solid_behind = false;
  EXPECT_FALSE(isSolid({17, 3, 1}));
}

TEST_F(Scans, EachTerraceIsGroundThoughItsFaceWasNotScanned) {
  addSurface({Vec3(0, 0, -2), Vec3(4, 20, 0)}, 0b010000);
  addSurface({Vec3(4, 0, 0), Vec3(13, 20, 1)}, 0b010000);
  addSurface({Vec3(13, 0, 1.5), Vec3(16, 20, 2)}, 0b010000);
  addSurface({Vec3(16, 0, 3), Vec3(20, 20, 4)}, 0b010000);
  for (const Vec3& ground : {Vec3(2, 9, -2), Vec3(9, 9, 0), Vec3(14.5, 9, 1.5), Vec3(18, 9, 3)}) {
    EXPECT_TRUE(isSolid(ground - Vec3(0, 0, 0.5))) << ground.x();
    EXPECT_FALSE(isSolid(ground + Vec3(0, 0, 0.7))) << ground.x();
  }
}

TEST_F(Scans, ACeilingOverAnUnscannedFloorIsNoTerrace) {
  addSurface({Vec3::Zero(), Vec3(20, 20, 3)}, 0b100000);
  addSurface({Vec3::Zero(), Vec3(14, 20, 3)}, 0b010000);
  EXPECT_TRUE(isSolid({17, 10, -1}));
  EXPECT_FALSE(isSolid({17, 10, 1.5}));
}

TEST_F(Scans, ACellarStaysOpenAndACeilingIsNoGround) {
  addSurface({Vec3::Zero(), Vec3(20, 20, 3)}, 0b101111);
  EXPECT_FALSE(isSolid({10, 10, 1.5}));
  addSurface({Vec3::Zero(), Vec3(20, 20, 3)}, 0b010000);
  addSurface({Vec3(2, 2, -2.5), Vec3(6, 6, 0)}, 0b011111);
  EXPECT_TRUE(isSolid({10, 10, -1.5}));
  EXPECT_FALSE(isSolid({4, 4, -1.5}));
  // Nor does a box above the ground make its rooms look unscanned.
  spec.box->min().z() = 1;
  spec.box->max().z() = 2;
  EXPECT_FALSE(isSolid({10, 10, 1.5}));
}

}  // namespace
}  // namespace racer
