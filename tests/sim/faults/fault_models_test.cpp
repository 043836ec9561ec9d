#include <gtest/gtest.h>

#include <limits>

#include "agents/perception/teammate_mask.hpp"
#include "core/clock.hpp"
#include "scenes/world/solid_depth.hpp"
#include "sim/faults/depth_faults.hpp"
#include "sim/faults/failure.hpp"
#include "sim/faults/normal_vector.hpp"
#include "sim/faults/odometry.hpp"
#include "sim/faults/wind.hpp"
#include "sim/sensors/detector.hpp"

namespace racer {
namespace {

DepthImage flatImage(float depth) {
  const CameraParams camera;
  return {camera.width, camera.height,
          std::vector(static_cast<std::size_t>(camera.width) * camera.height, depth)};
}

TEST(FaultModels, AFailureReadsAsItIsWritten) {
  EXPECT_EQ(failureText(parseFailure("2@7.25")), "2@7.25:dead");
  EXPECT_EQ(failureText(parseFailure("0@0:Frozen")), "0@0:frozen");
}

TEST(FaultModels, DepthNoiseGrowsWithTheSquareAndDropoutsHaveTheirShare) {
  DepthImage image = flatImage(3.0F);
  Random random(1, "test");
  degradeDepth({.depth_noise = 0.01, .depth_dropout = 0.2}, SensorKind::kCamera, random, image);
  double returns = 0;
  double squares = 0;
  for (const float depth : image.depths) {
    if (std::isnan(depth)) continue;
    ++returns;
    squares += square(depth - 3.0);
  }
  EXPECT_NEAR(returns / static_cast<double>(image.depths.size()), 0.8, 0.01);
  EXPECT_NEAR(std::sqrt(squares / returns), 0.09, 0.003);
}

/// Checks every ray, and returns how many meet the drone.
int checkDrawnAndMasked(const SensorParams& sensor, const Vec3& centre) {
  const RayLattice lattice = latticeOf(sensor.lidar, 3);
  DepthImage image = flatImage(4.0F);
  if (sensor.isLidar()) {
    image = {lattice.columns, lattice.rows, {}, 3};
    image.depths.assign(static_cast<std::size_t>(image.width) * image.height, 4.0F);
  }
  drawDrone(sensor, centre, kUsualRadius, image);
  DepthImage spare;
  const DepthImage& masked = withoutDrones(sensor, image, {&centre, 1}, kUsualRadius, spare);
  int drawn = 0;
  int wrong = 0;
  for (int pixel = 0; pixel < std::ssize(image.depths); ++pixel) {
    const auto [row, column] = std::div(pixel, image.width);
    const Vec3 ray =
        sensor.mount() *
        (sensor.isLidar() ? lattice.ray(column, row) : sensor.camera.ray(column, row).normalized());
    const bool meets = ray.dot(centre) > 0 && ray.cross(centre).norm() < kUsualRadius;
    wrong += static_cast<int>((image.depths[pixel] < 4.0F) != meets ||
                              std::isnan(masked.depths[pixel]) != meets);
    drawn += static_cast<int>(meets);
  }
  EXPECT_EQ(wrong, 0);
  return drawn;
}

TEST(FaultModels, ADroneIsDrawnOnEveryRayThatMeetsItAndTheMaskRemovesJustThose) {
  for (const SensorParams& sensor :
       {SensorParams{}, SensorParams{.kind = SensorKind::kLidar, .pitch_deg = 20}}) {
    Random random(2, "test");
    int drawn = 0;
    for (int trial = 0; trial < 30; ++trial) {
      const Vec3 middle(sensor.isLidar() ? -0.5 : 1.5, 0, 0);
      const Vec3 centre = middle + 0.7 * normalVector(random);
      if (centre.norm() < 2 * kUsualRadius || centre.norm() > 3.5) continue;
      drawn += checkDrawnAndMasked(sensor, centre);
    }
    EXPECT_GT(drawn, 2000);
  }
}

TEST(FaultModels, WindHasItsSpeedAndGustsTheirDeviation) {
  const Vec3 steady = Wind({.wind = 3}, 1, 0).blow();
  EXPECT_NEAR(steady.head<2>().norm(), 3.0, 1e-9);
  Wind wind({.wind = 3, .gusts = 0.5}, 1, 1);
  double squares = 0;
  const Tick end = toTicks(1000);
  for (Tick now = 0; now < end; ++now) squares += (wind.blow() - steady).squaredNorm();
  EXPECT_NEAR(std::sqrt(squares / 3 / static_cast<double>(end)), 0.5, 0.05);
}

TEST(FaultModels, OdometryDriftsWithTheRootOfTheDistance) {
  double squares = 0;
  for (int drone = 0; drone < 100; ++drone) {
    VehicleState state;
    Odometry odometry({.position_drift = 0.02}, Random(1, "test", drone), state);
    for (int step = 0; step < 250; ++step) {
      state.pose.position.x() += 0.1;
      odometry.follow(state);
    }
    squares += (odometry.estimate().pose.position - state.pose.position).squaredNorm();
  }
  EXPECT_NEAR(std::sqrt(squares / 300), 0.1, 0.012);
}

TEST(FaultModels, SolidDepthAgreesWithFineSampling) {
  Random random(3, "test");
  WorldBuilder builder({Vec3::Constant(-3), Vec3::Constant(3)});
  for (int i = 0; i < 40; ++i) {
    const Vec3 corner = normalVector(random);
    builder.fillBox({corner, corner + Vec3::Constant(0.5)});
  }
  const auto world = builder.build();
  for (int trial = 0; trial < 100; ++trial) {
    const Vec3 from = normalVector(random);
    const Vec3 way = normalVector(random) - from;
    double solid = 0;
    for (int i = 0; i < 4000; ++i) {
      if (world->occupied(world->grid().voxelAt(from + way * i / 4000))) solid += way.norm() / 4000;
    }
    EXPECT_FALSE(crossesMoreSolidThan(solid + 0.01, *world, from, from + way));
    EXPECT_TRUE(solid < 0.01 || crossesMoreSolidThan(solid - 0.01, *world, from, from + way));
  }
}

TEST(Detector, SeesAllRoundButNotFarOrThroughWalls) {
  const auto world = WorldBuilder({Vec3::Zero(), Vec3(10, 10, 2)})
                         .fillBox({Vec3(6, 4, 0), Vec3(6.1, 6, 2)})
                         .build();
  const std::vector<Vec3> others = {{7, 5, 1}, {5, 2, 1}, {0.2, 5, 1}, {4, 5, 1}};
  Random random(1, "test");
  const std::vector<Vec3> seen = detectDrones({.noise = 0}, *world, levelPose({{5, 5, 1}, kPi / 2}),
                                              others, kUsualRadius, random);
  ASSERT_EQ(seen.size(), 2U);
  EXPECT_TRUE(seen[0].isApprox(Vec3(0, 1, 0), 1e-9));
  EXPECT_TRUE(seen[1].isApprox(Vec3(-3, 0, 0), 1e-9));
}

}  // namespace
}  // namespace racer
