#include "sim/sensors/camera.hpp"

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <cstring>

#include "tests/sim/sensors/ray_twin.hpp"

namespace racer {
namespace {

using testing::Each;

/// Odd sizes leave a partial packet at the end of each row.
const CameraParams kSmallCamera{.width = 45, .height = 31};

int countWrongPixels(const World& world, const CameraParams& params, const Pose& pose,
                     const DepthImage& image) {
  int wrong = 0;
  for (int pixel = 0; pixel < params.width * params.height; ++pixel) {
    const Vec3 ray = pose.orientation * params.ray(pixel % params.width, pixel / params.width);
    wrong += agreesWithTwin(image.depths[pixel], world, pose.position, ray, params.range) ? 0 : 1;
  }
  return wrong;
}

TEST(ObstacleBoxes, HoldEachOccupiedVoxelOnce) {
  Random random(1, "boxes");
  const auto world = clutteredWorld(kStudio, random);
  const ObstacleBoxes boxes(*world);
  const Grid& grid = world->grid();
  std::vector<BlockMask> covered(grid.blockCount());
  for (int i = 0; i < boxes.size(); ++i) {
    const Eigen::Vector3f low(boxes.lows(0)[i], boxes.lows(1)[i], boxes.lows(2)[i]);
    const Eigen::Vector3f high(boxes.highs(0)[i], boxes.highs(1)[i], boxes.highs(2)[i]);
    forEachIndex({low.cast<int>(), high.cast<int>() - Index3::Ones()}, [&](const Index3& voxel) {
      BlockMask& mask = covered[grid.blockId(blockOf(voxel))];
      ASSERT_FALSE(testBit(mask, offsetInBlock(voxel)));
      setBit(mask, offsetInBlock(voxel));
    });
  }
  for (BlockId id = 0; id < grid.blockCount(); ++id) ASSERT_EQ(covered[id], world->block(id));
}

TEST(Camera, SeesAWallAtItsDepthAsFarAsEachRayReaches) {
  const auto world = WorldBuilder({Vec3(-5, -5, -5), Vec3(5, 5, 5)})
                         .fillBox({Vec3(4, -5, -5), Vec3(4.1, 5, 5)})
                         .build();
  const CameraParams params;
  Camera camera(params);
  const DepthImage& image = camera.capture(ObstacleBoxes(*world), {});
  for (int pixel = 0; pixel < 160 * 120; ++pixel) {
    const bool reaches = 4.0 * params.ray(pixel % 160, pixel / 160).norm() <= 4.5;
    ASSERT_FLOAT_EQ(image.depths[pixel], reaches ? 4.0F : INFINITY) << pixel;
  }
}

TEST(Camera, SeesNothingFromFarOutsideAndZeroFromInsideAnObstacle) {
  const ObstacleBoxes solid(*WorldBuilder(kStudio).fillBox(kStudio).build());
  Camera camera(kSmallCamera);
  EXPECT_THAT(camera.capture(solid, {.position = {0, 0, 1}}).depths, Each(0.0F));
  EXPECT_THAT(camera.capture(solid, {.position = {-50, 0, 1}}).depths, Each(INFINITY));
}

TEST(Camera, AgreesWithAVoxelWalk) {
  const Box far_away = kStudio.translated(Vec3(289814, 4320979, 170));
  const CameraParams wide{140, 140, 8.0, 33, 32};
  Random random(2, "walk");
  for (const auto& [box, params] : {std::pair(kStudio, kSmallCamera), std::pair(far_away, wide)}) {
    const auto world = clutteredWorld(box, random);
    const ObstacleBoxes boxes(*world);
    Camera camera(params);
    for (int frame = 0; frame < 100; ++frame) {
      const Pose pose = randomPose(world->grid().bounds(), random);
      ASSERT_EQ(countWrongPixels(*world, params, pose, camera.capture(boxes, pose)), 0) << frame;
    }
  }
}

TEST(Camera, AgreesWithAVoxelWalkFromVoxelCornersAlongTheAxes) {
  Random random(3, "corners");
  const auto world = clutteredWorld(kStudio, random);
  const ObstacleBoxes boxes(*world);
  Camera camera(kSmallCamera);
  for (int frame = 0; frame < 40; ++frame) {
    const Vec3 corner = (2.0 * randomPointIn(kStudio, random)).array().round() / 2.0;
    const Pose pose = levelPose({corner, frame * kPi / 4});
    ASSERT_EQ(countWrongPixels(*world, kSmallCamera, pose, camera.capture(boxes, pose)), 0)
        << frame;
  }
}

TEST(Camera, GivesTheSameBytesAtEveryVectorWidth) {
  Random random(4, "widths");
  const ObstacleBoxes boxes(*clutteredWorld(kStudio, random));
  const auto film_with = [&](std::int64_t target) {
    hwy::SetSupportedTargetsForTest(target);
    Camera camera({.width = 150});
    Random poses = random;
    std::vector<float> film;
    for (int frame = 0; frame < 40; ++frame) {
      const DepthImage& image = camera.capture(boxes, randomPose(kStudio, poses));
      film.insert(film.end(), image.depths.begin(), image.depths.end());
    }
    hwy::SetSupportedTargetsForTest(0);
    return film;
  };
  const std::vector<float> widest = film_with(0);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    EXPECT_EQ(std::memcmp(film_with(target).data(), widest.data(), widest.size() * sizeof(float)),
              0)
        << hwy::TargetName(target);
  }
}

}  // namespace
}  // namespace racer
