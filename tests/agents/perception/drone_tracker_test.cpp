#include "agents/perception/drone_tracker.hpp"

#include <gtest/gtest.h>

#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

TEST(DroneTracker, LearnsAVelocityFromNoisyDetections) {
  Random random(1, "tracks");
  const Motion other = {{3, 0, 1}, {-1, 0.5, 0.2}};
  const Motion own = {{0, 0, 1}, {0.7, 0, 0}};
  DroneTracker tracker;
  for (Tick now = 0; now <= toTicks(1); now += kFlyerFrame) {
    const double time = toSeconds(now);
    tracker.update(now, own.after(time),
                   std::array{Vec3(other.after(time) + detectorNoise(random))});
    ASSERT_EQ(tracker.tracks().size(), 1U);
    if (now == 0) continue;
    EXPECT_LT((tracker.tracks()[0].velocity - other.velocity).norm(), 0.4);
  }
  const Track& track = tracker.tracks()[0];
  EXPECT_LT((track.expectedAt(toTicks(1.3)) - other.after(1.3)).norm(), 0.1);
  EXPECT_LT((track.relative.velocity - (own.velocity - other.velocity)).norm(), 0.2);
}

TEST(DroneTracker, AFastCameraMakesVelocitiesNoNoisier) {
  Random random(3, "fast frames");
  DroneTracker tracker;
  for (Tick now = 0; now <= toTicks(5); now += toTicks(0.02)) {
    tracker.update(now, {2, 0, 0}, std::array{detectorNoise(random)});
    ASSERT_LT(tracker.tracks().at(0).velocity.norm(), 0.5);
  }
}

TEST(DroneTracker, KeepsTwoDronesApartAsTheyPassInAnyOrderOfDetection) {
  Random random(2, "passing");
  const Motion east = {{-1.5, 0.3, 1}, {1.5, 0, 0}};
  const Motion west = {{1.5, -0.3, 1}, {-1.5, 0, 0}};
  DroneTracker tracker;
  for (Tick now = 0; now <= toTicks(2); now += kFlyerFrame) {
    std::vector<Vec3> detections = {east.after(toSeconds(now)), west.after(toSeconds(now))};
    if (now > 0) random.shuffle(detections);
    tracker.update(now, {0, 3, 1}, detections);
  }
  ASSERT_EQ(tracker.tracks().size(), 2U);
  EXPECT_TRUE(tracker.tracks()[0].velocity.isApprox(east.velocity, 1e-6));
  EXPECT_TRUE(tracker.tracks()[1].velocity.isApprox(west.velocity, 1e-6));
}

TEST(DroneTracker, BridgesAShortGapAndForgetsAfterALongOne) {
  const Motion other = {{0, 0, 1}, {1.2, 0, 0}};
  DroneTracker tracker;
  for (const double time : {0.0, 0.1, 0.2, 0.9}) {
    tracker.update(toTicks(time), Vec3::Zero(), std::array{other.after(time)});
  }
  ASSERT_EQ(tracker.tracks().size(), 1U);
  EXPECT_EQ(tracker.tracks()[0].sightings, 4);
  tracker.update(toTicks(1.8), Vec3::Zero(), {});
  EXPECT_EQ(tracker.tracks().size(), 1U);
  tracker.update(toTicks(2.0), Vec3::Zero(), {});
  EXPECT_TRUE(tracker.tracks().empty());
}

}  // namespace
}  // namespace racer
