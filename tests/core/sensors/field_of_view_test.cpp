#include "core/sensors/field_of_view.hpp"

#include <gtest/gtest.h>

#include "core/random.hpp"

namespace racer {
namespace {

constexpr SensorParams kLevelLidar = {.kind = SensorKind::kLidar};

TEST(RayLattice, HasThePointRateAndStaysInTheView) {
  for (std::int64_t scan = 0; scan < 50; ++scan) {
    const RayLattice lattice = latticeOf({}, scan);
    EXPECT_NEAR(lattice.columns * lattice.rows, 20000, 50);
    EXPECT_LE(lattice.elevation(0), radians(52));
    EXPECT_GE(lattice.elevation(lattice.rows - 1), radians(-7));
    EXPECT_NE(lattice.top, latticeOf({}, scan + 1).top);

    const RayLattice rings = latticeOf({.lowest_deg = -15, .highest_deg = 15, .rings = 16}, scan);
    EXPECT_NEAR(rings.elevation(7), radians(1), 1e-12);
  }
}

TEST(FieldOfView, AnAllRoundOneHasBlindConesAndNeedsNoYawUnlessTilted) {
  const FieldOfView view(kLevelLidar, 0.1);
  EXPECT_FALSE(view.dependsOnYaw());
  EXPECT_TRUE(view.contains({-3, 0, 3}, Vec3::UnitX()));
  EXPECT_FALSE(view.contains({-3, 0, 4}, Vec3::UnitX()));
  EXPECT_FALSE(view.contains({0, 3, -0.4}, Vec3::UnitX()));
  EXPECT_TRUE(FieldOfView({.kind = SensorKind::kLidar, .pitch_deg = 5}, 0.1).dependsOnYaw());
}

TEST(FieldOfView, CountsOnSparseRaysOnlyAsFarAsTheyMeetTheVoxels) {
  EXPECT_EQ(FieldOfView(kLevelLidar, 0.2).range(), 15);
  EXPECT_NEAR(FieldOfView(kLevelLidar, 0.05).range(), 5.5, 0.2);
}

TEST(FieldOfView, HoldsWhatTheMountedSensorPointsAt) {
  Random random(1, "views");
  for (int trial = 0; trial < 2000; ++trial) {
    SensorParams sensor = {.lidar = {.horizontal_fov_deg = random.uniform(20, 360), .range = 4.5},
                           .kind = random.chance(0.5) ? SensorKind::kLidar : SensorKind::kCamera,
                           .pitch_deg = random.uniform(-45, 45)};
    const double yaw = random.uniform(-kPi, kPi);
    const Vec3 point{random.uniform(-3, 4), random.uniform(-3, 3), random.uniform(-2, 2)};
    const double elevation = std::atan2(point.z(), point.head<2>().norm());
    const bool in_angle =
        sensor.isLidar()
            ? std::abs(headingOf(point)) < radians(sensor.lidar.horizontal_fov_deg) / 2 &&
                  elevation > radians(-7) && elevation < radians(52)
            : std::abs(point.y()) < point.x() * sensor.camera.tanHalfWidth() &&
                  std::abs(point.z()) < point.x() * sensor.camera.tanHalfHeight();
    const Vec3 offset = sensor.poseOn(levelPose({Vec3::Zero(), yaw})).orientation * point;
    ASSERT_EQ(FieldOfView(sensor, 0.1).contains(offset, levelDirection(yaw)),
              in_angle && point.norm() < 4.5);
  }
  EXPECT_LT((SensorParams{.pitch_deg = 20}.mount() * Vec3::UnitX()).z(), 0.0);
}

}  // namespace
}  // namespace racer
