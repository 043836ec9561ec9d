#include "scenes/scene_loader.hpp"

#include "scenes/starts/starts.hpp"
#include "scenes/world/observable_space.hpp"
#include "scenes/world/world_voxels.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

using testing::AllOf;
using testing::HasSubstr;

Scene sceneOf(const WorldSpec& spec, int drones, const std::vector<Viewpoint>& starts = {}) {
  return makeScene(spec, loadWorld(spec, 0.1), drones, starts);
}

double shareReached(const VoxelSet& space, const Scene& scene) {
  const Index3 start = scene.world->grid().voxelAt(scene.starts.front().position);
  return static_cast<double>(space.connectedTo({&start, 1}).count()) /
         static_cast<double>(space.count());
}

double observableVolume(const Scene& scene) {
  double voxels = 0;
  for (const BlockMask& mask : observableSpace(*scene.world, scene.starts, kUsualRadius, 0.4)) {
    voxels += countBits(mask);
  }
  return voxels * 1e-3;
}

void expectSafeStarts(const Scene& scene, double clearance) {
  for (std::size_t drone = 0; drone < scene.starts.size(); ++drone) {
    const Vec3& position = scene.starts[drone].position;
    EXPECT_TRUE(scene.world->box().contains(position));
    EXPECT_GE(scene.world->clearance(position, 2), clearance);
    for (std::size_t other = 0; other < drone; ++other) {
      EXPECT_GE((scene.starts[other].position - position).norm(), 1.2);
    }
  }
}

class Generated : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Scenes, Generated, testing::Values("pillar", "office", "forest"));

TEST_P(Generated, EveryLayoutIsTraversableFromStartsAtOneEnd) {
  WorldSpec spec(GetParam());
  for (spec.seed = 1; spec.seed <= 20; ++spec.seed) {
    SCOPED_TRACE(spec.seed);
    const Scene scene = sceneOf(spec, 10);
    EXPECT_GT(shareReached(clearSpace(*scene.world, 0.4), scene), 0.9995);
    EXPECT_GT(shareReached(clearSpace(*scene.world, 0.0), scene), 0.9999);
    expectSafeStarts(scene, 0.8);
    for (const Viewpoint& start : scene.starts) {
      EXPECT_LT(start.position.y(), scene.world->box().min().y() + 5);
      EXPECT_DOUBLE_EQ(start.position.z(), std::min(spec.layout.size_z / 2, 1.2));
      EXPECT_DOUBLE_EQ(start.yaw, kPi / 2);
    }
  }
}

TEST_P(Generated, AnySizeIsTraversable) {
  Random random(1, "sizes");
  WorldSpec spec(GetParam());
  for (spec.seed = 1; spec.seed <= 40; ++spec.seed) {
    SCOPED_TRACE(spec.seed);
    spec.layout = {random.uniform(5, 16), random.uniform(5, 16), random.uniform(1, 4), 1.0};
    const Scene scene = sceneOf(spec, 3);
    EXPECT_GT(shareReached(clearSpace(*scene.world, 0.4), scene), 0.995);
    expectSafeStarts(scene, 0.8);
  }
}

TEST_P(Generated, TheSeedAndTheDensityDecideTheLayout) {
  const auto obstacles = [](std::uint64_t seed, double density) {
    WorldSpec spec(GetParam());
    spec.seed = seed;
    spec.layout.density = density;
    return obstacleVoxels(*loadWorld(spec, 0.1));
  };
  EXPECT_EQ(obstacles(1, 1).subtract(obstacles(1, 1)).count(), 0);
  EXPECT_GT(obstacles(1, 1).subtract(obstacles(2, 1)).count(), 10000);
  EXPECT_LT(obstacles(1, 0.5).count(), obstacles(1, 1).count());
}

TEST(Generators, PillarsAreThoseOfTheReference) {
  const auto world = loadWorld(WorldSpec("Pillar"), 0.1);
  int pillars = 0;
  int floor_voxels = 0;
  forEachIndex({Index3(0, 0, 10), Index3(155, 315, 10)}, [&](const Index3& voxel) {
    if (!world->occupied(voxel)) return;
    ++floor_voxels;
    if (world->occupied(voxel - Index3::UnitX()) || world->occupied(voxel - Index3::UnitY()))
      return;
    ++pillars;
    int width = 0;
    while (world->occupied(voxel + width * Index3::UnitX())) ++width;
    EXPECT_THAT(width, AllOf(testing::Ge(6), testing::Le(12)));
  });
  EXPECT_EQ(pillars, 61);
  EXPECT_NEAR(floor_voxels / (140.0 * 300.0), 0.085, 0.002);
}

TEST(Generators, TheForestHangsOverFreeSpace) {
  const auto world = loadWorld(WorldSpec("forest"), 0.1);
  int overhangs = 0;
  obstacleVoxels(*world).intersect(boxVoxels(*world)).forEach([&](const Index3& voxel) {
    overhangs += static_cast<int>(!world->occupied({voxel.x(), voxel.y(), kBlockSide}));
  });
  EXPECT_GT(overhangs, 5000);
}

TEST(Generators, TooDenseALayoutIsRefused) {
  WorldSpec spec("pillar");
  spec.layout.density = 2;
  EXPECT_THAT(refusalOf([&] { loadWorld(spec, 0.1); }), HasSubstr("lower layout.density to 1."));
}

TEST(Starts, TheLargestTeamFitsTheLargeForestAndExtendsASmallOne) {
  const WorldSpec spec("forest-large");
  const Scene scene = sceneOf(spec, kMaxDrones);
  expectSafeStarts(scene, 0.8);
  for (const Viewpoint& start : scene.starts) EXPECT_LT(start.position.y(), -35);
  EXPECT_EQ(makeScene(spec, scene.world, 4).starts.back().position, scene.starts[3].position);
}

TEST_P(Generated, ATeamGathersInFreeSpaceAtTheCentre) {
  WorldSpec spec(GetParam());
  spec.launch.at_centre = true;
  for (spec.seed = 1; spec.seed <= 10; ++spec.seed) {
    SCOPED_TRACE(spec.seed);
    const Scene scene = sceneOf(spec, 10);
    expectSafeStarts(scene, 0.8);
    EXPECT_LT(scene.starts.front().position.head<2>().norm(), 2.5);
    for (const Viewpoint& start : scene.starts) EXPECT_LT(start.position.head<2>().norm(), 6);
  }
}

TEST(Starts, TeamsTurnTheirBacksToTheRoomsUnlessAStartIsGiven) {
  for (const char* room : {"room-small", "room-large"}) {
    const WorldSpec spec(room);
    const Scene scene = sceneOf(spec, 3);
    expectSafeStarts(scene, 0.8);
    for (const Viewpoint& start : scene.starts) {
      EXPECT_LT(start.position.x(), scene.world->box().min().x() + 2.5);
      EXPECT_DOUBLE_EQ(std::cos(start.yaw), -1);
    }
    EXPECT_EQ(sceneOf(spec, 2, {{scene.starts.front().position, 0.5}}).starts.back().yaw, 0.5);
  }
}

class TwoRooms : public testing::Test {
 protected:
  Scene place(int drones, const std::vector<Viewpoint>& starts) {
    return makeScene(WorldSpec("rooms.pcd"), world_, drones, starts);
  }

 private:
  std::shared_ptr<const World> world_ = WorldBuilder({Vec3::Zero(), Vec3(6, 12, 2)})
                                            .fillBox({Vec3(-1, 3, -1), Vec3(7, 3.1, 3)})
                                            .build();
};

TEST_F(TwoRooms, TeammatesStayInTheRoomOfAStartBesideTheWall) {
  const Scene scene = place(6, {{{3, 2.72, 0.93}, 1.0}});
  expectSafeStarts(scene, 0.25);
  for (const Viewpoint& start : scene.starts) {
    EXPECT_LT(start.position.y(), 3);
    EXPECT_EQ(start.position.z(), 0.93);
    EXPECT_EQ(start.yaw, 1.0);
  }
}

TEST_F(TwoRooms, ChosenStartsAreInTheLargerRoom) {
  for (const Viewpoint& start : place(4, {}).starts) EXPECT_NEAR(start.position.y(), 4.5, 0.65);
}

TEST_F(TwoRooms, BadStartsAreRefusedWithAFix) {
  EXPECT_THAT(refusalOf([&] {
                place(1, {{{3, 2.9, 1}}});
              }),
              AllOf(HasSubstr("inside an obstacle"), HasSubstr("--start=3,2.")));
  EXPECT_THAT(refusalOf([&] {
                place(1, {{{30, 1, 1}}});
              }),
              AllOf(HasSubstr("outside the box"), HasSubstr("--start=5.5,1,1")));
  EXPECT_THAT(refusalOf([&] { place(2, {{{1, 1, 1}}, {{1, 1.3, 1}}}); }), HasSubstr("touches"));
  EXPECT_THAT(refusalOf([&] { place(40, {{{1, 1, 1}}}); }), HasSubstr("lower --drones"));
}

TEST(MapFiles, AYUpMapInSurveyCoordinatesKeepsItsPlace) {
  ScratchFolder folder;
  WorldSpec spec(folder
                     .write("site.PCD",
                            "FIELDS x y z\nPOINTS 3\nDATA ascii\n500000 100 -4000000\n"
                            "500006 103 -4000008\n500003.05 101.05 -4000004.05\n")
                     .string());
  spec.up = UpAxis::kY;
  const Scene scene = sceneOf(spec, 2);
  EXPECT_EQ(scene.name, "site.PCD");
  EXPECT_EQ(scene.world->box().min(), Vec3(500000, 4000000, 100));
  EXPECT_NEAR(scene.world->clearance({500003.05, 4000004.6, 101.05}, 1), 0.5, 1e-6);
}

TEST(MapFiles, ClosingSealsARoughlySampledBall) {
  Random random(4, "ball");
  PointCloud cloud;
  constexpr int kPoints = 1500;  // about 0.14 m apart
  for (int i = 0; i < kPoints; ++i) {
    const double z = 1 - (2.0 * i + 1) / kPoints;
    const double angle = i * kPi * (3 - std::sqrt(5.0));
    const double ring = std::sqrt(1 - z * z);
    cloud.push_back(random.uniform(1.48, 1.52) *
                    Vec3(ring * std::cos(angle), ring * std::sin(angle), z));
  }
  const auto share_inside = [&](double closing_distance) {
    WorldBuilder builder({Vec3::Constant(-2), Vec3::Constant(2)});
    fillCloud(builder, cloud, closing_distance);
    const auto world = builder.build();
    return shareReached(clearSpace(*world, 0.0), {"", world, {{Vec3::Zero()}}});
  };
  EXPECT_GT(share_inside(0.0), 0.99);
  EXPECT_LT(share_inside(CloudParams().closing_distance), 0.25);
}

TEST(MapFiles, TheReferenceMapHasItsPublishedVolume) {
  if (!publicData()) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  WorldSpec spec((*publicData() / "maps/pillar.pcd").string());
  spec.box = Box(Vec3(-7, -15, 0), Vec3(7, 15, 1.7));
  const Scene scene = sceneOf(spec, 4, {{{0, 0, 1}}});
  EXPECT_NEAR(observableVolume(scene), 653.5, 0.05);
  spec.cloud.closing_distance = 0;
  EXPECT_EQ(obstacleVoxels(*scene.world).count(), obstacleVoxels(*loadWorld(spec, 0.1)).count());
}

TEST(MapFiles, HollowWallsDoNotLeak) {
  if (!publicData()) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  WorldSpec spec((*publicData() / "maps/office3_surface.pcd").string());
  spec.box = Box(Vec3(-9.6, -14.2, 0), Vec3(10, 14.4, 2));
  const Scene scene = sceneOf(spec, 4, {{{0, 0, 1}}});
  const VoxelSet free = clearSpace(*scene.world, 0.0);
  const double joined_to_start =
      shareReached(free, scene) * static_cast<double>(free.count()) * 1e-3;
  EXPECT_NEAR(joined_to_start, observableVolume(scene), 0.5);
}

}  // namespace
}  // namespace racer
