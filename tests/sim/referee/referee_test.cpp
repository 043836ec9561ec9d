#include "sim/referee/referee.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "core/random.hpp"
#include "mapping/fusion/frame_view.hpp"
#include "sim/sensors/camera.hpp"

namespace racer {
namespace {

const Box kRoom(Vec3(-3, -3, 0), Vec3(3, 3, 2));
const Box kWall(Vec3(1, -4, -1), Vec3(1.2, 4, 3));

using Motion = std::function<VehicleState(double)>;

Motion line(const Vec3& start, const Vec3& velocity) {
  return [=](double time) { return VehicleState{{start + time * velocity}, velocity}; };
}

/// A referee that has watched scripted flights.
Referee watch(const World& world, const std::vector<Motion>& motions, double seconds,
              double body_radius = kUsualRadius) {
  std::vector<Viewpoint> starts;
  starts.reserve(motions.size());
  for (const Motion& motion : motions) {
    starts.push_back({motion(0.0).pose.position, yawOf(motion(0.0).pose.orientation)});
  }
  Referee referee(world, starts, body_radius);
  std::vector<VehicleState> states(motions.size());
  for (Tick tick = 1; tick <= toTicks(seconds); ++tick) {
    for (std::size_t i = 0; i < motions.size(); ++i) states[i] = motions[i](toSeconds(tick));
    referee.observe(states);
  }
  return referee;
}

MissionResult judge(const World& world, const std::vector<Motion>& motions, double seconds) {
  return watch(world, motions, seconds).result(Ending::kAllFinished);
}

std::vector<Sighting> sightFrom(const Referee& referee, const World& world, const Pose& pose) {
  Camera camera({});
  FrameView view({});
  return referee.coverage().sight(camera.capture(ObstacleBoxes(world), pose), pose, view);
}

TEST(Referee, ContactsAndTheObservableSpaceFollowTheBodysRadius) {
  // A wall with a door of 0.6 m, which one drone passes as it leaves another 0.7 m away.
  const auto world = WorldBuilder({Vec3::Zero(), Vec3(8, 4, 2)})
                         .fillBox({Vec3(4, -1, -1), Vec3(4.2, 1.7, 3)})
                         .fillBox({Vec3(4, 2.3, -1), Vec3(4.2, 5, 3)})
                         .build();
  const auto judged = [&](double radius) {
    const std::vector<Motion> motions = {line({2, 2, 1}, {1, 0, 0}), line({2, 2.7, 1}, {0, 0, 0})};
    return watch(*world, motions, 4.0, radius).result(Ending::kAllFinished);
  };
  EXPECT_EQ(judged(0.2).collisions, 0);
  EXPECT_EQ(judged(0.32).collisions, 1);
  EXPECT_EQ(judged(0.38).collisions, 2);
  EXPECT_NEAR(judged(0.2).observable_volume_m3, 62.6, 0.5);
  EXPECT_NEAR(judged(0.38).observable_volume_m3, 32.2, 0.5);
}

TEST(Referee, ExcusesOnlyTheFloorAroundAStand) {
  const auto world = WorldBuilder({Vec3::Zero(), Vec3(8, 4, 2)})
                         .fillBox({Vec3(-1, -1, -0.2), Vec3(9, 5, 0)})
                         .fillBox({Vec3(-1, -1, 0), Vec3(1.7, 5, 0.1)})
                         .fillBox({Vec3(-1, 2.5, 0), Vec3(9, 2.7, 2)})
                         .build();
  const auto collisions = [&](const Vec3& start, const Vec3& velocity) {
    return judge(*world, {line(start, velocity)}, 2.0).collisions;
  };
  EXPECT_EQ(collisions({2, 2, 0.1}, {0, 0, 0.5}), 0);
  EXPECT_EQ(collisions({2, 2, 0.1}, {1, 0, 0}), 1) << "it slid away";
  EXPECT_EQ(collisions({2, 2, 0.1}, {0, 0.2, 0}), 1) << "it met the wall";
  EXPECT_EQ(collisions({2, 2, 0.0}, {-0.2, 0, 0}), 1) << "it met a step";
  EXPECT_EQ(collisions({2, 2, 0.1}, {0, 0, -0.1}), 1) << "it sank in";
  EXPECT_EQ(collisions({2, 2, 0.5}, {0, 0, -0.2}), 1) << "it started in the air";
}

TEST(Referee, MeasuresAnAcceleratingTiltedTurn) {
  const Motion motion = [](double time) {
    const Vec3 acceleration(-0.6, 0.8, 0.0);
    const Eigen::AngleAxisd yaw(3.0 + 0.7 * time, Vec3::UnitZ());
    const Eigen::AngleAxisd pitch(0.2 * time, Vec3::UnitY());
    return VehicleState{{Vec3(0, 0, 1) + time * time / 2 * acceleration, yaw * pitch},
                        time * acceleration};
  };
  const MissionResult result = judge(*WorldBuilder(kRoom).build(), {motion}, 2.0);
  EXPECT_NEAR(result.path_length_m, 2.0, 1e-9);
  EXPECT_NEAR(result.peaks.speed, 2.0, 1e-9);
  EXPECT_NEAR(result.peaks.acceleration, 1.0, 1e-9);
  EXPECT_NEAR(result.peaks.yaw_rate, 0.7, 1e-9);
  EXPECT_EQ(result.min_clearance_m, kUnlimited);
  EXPECT_EQ(result.min_separation_m, kUnlimited);
  EXPECT_FALSE(result.left_box);
  EXPECT_EQ(result.status, Status::kIncomplete);
}

TEST(Referee, CountsAFlightThroughAWallOnceAndNoticesItLeaveTheBox) {
  const MissionResult result =
      judge(*WorldBuilder(kRoom).fillBox(kWall).build(),
            {line({0, 0, 1}, {1, 0, 0}), line({0.79, -2, 1}, {0, 0.1, 0})}, 4.0);
  EXPECT_EQ(result.collisions, 1);
  EXPECT_EQ(result.status, Status::kCollision);
  EXPECT_EQ(result.min_clearance_m, 0.0);
  EXPECT_NEAR(result.drones[1].min_clearance_m, 0.21, 1e-9);
  EXPECT_TRUE(result.left_box);
  EXPECT_FALSE(result.drones[1].left_box);
}

TEST(Referee, CatchesTouchesThatLastOneTick) {
  const Motion bounce = [](double time) {
    return VehicleState{{Vec3(0.801 - std::abs(std::remainder(time - 0.535, 1.0)), 0, 1)}};
  };
  const MissionResult result = judge(*WorldBuilder(kRoom).fillBox(kWall).build(), {bounce}, 3.0);
  EXPECT_EQ(result.collisions, 3);
  EXPECT_NEAR(result.min_clearance_m, 0.199, 1e-9);
}

TEST(Referee, CountsEachMeetingOfTwoDronesOnce) {
  const auto world = WorldBuilder(kRoom).build();
  const auto pass_at = [&](double gap) {
    return judge(*world,
                 {line({-2, 0, 1}, {1, 0, 0}), line({1, gap, 1}, {-1, 0, 0}),
                  line({2, -gap, 1}, {-1, 0, 0})},
                 3.0);
  };
  EXPECT_EQ(pass_at(0.41).collisions, 0);
  EXPECT_EQ(pass_at(0.39).collisions, 2);
  EXPECT_NEAR(pass_at(0.39).min_separation_m, 0.39, 1e-9);
}

TEST(Referee, SkipsNoClearanceThatACheckOfEveryTickFinds) {
  Random random(1, "clearance");
  int all_contacts = 0;
  for (int trial = 0; trial < 30; ++trial) {
    WorldBuilder builder(kRoom);
    std::vector<Box> cubes;
    for (int i = 0; i < 1 + 5 * trial; ++i) {
      const Index3 voxel{8 + random.below(60), 8 + random.below(60), 8 + random.below(20)};
      builder.fillVoxel(voxel);
      const Vec3 centre = builder.grid().centreOf(voxel);
      cubes.emplace_back(centre.array() - 0.05, centre.array() + 0.05);
    }
    const Eigen::Array3d rates{random.uniform(), random.uniform(), random.uniform()};
    const auto world = builder.build();
    FlightMonitor monitor(*world, {{kRoom.center()}}, kUsualRadius);
    double least = kUnlimited;
    int contacts = 0;
    bool touching = false;
    for (Tick tick = 0; tick < 2000; ++tick) {
      const Vec3 swing = (toSeconds(tick) * rates).sin() * kRoom.sizes().array() / 2;
      const Vec3 position = kRoom.center() + swing;
      monitor.observe({{position}});
      double clearance = kUnlimited;
      for (const Box& cube : cubes)
        clearance = std::min(clearance, cube.exteriorDistance(position));
      least = std::min(least, clearance);
      contacts += static_cast<int>(clearance < 0.2 && !touching);
      touching = clearance < 0.2;
      ASSERT_NEAR(monitor.minClearance(), least, 1e-12);
      ASSERT_EQ(monitor.contacts(), contacts);
    }
    all_contacts += contacts;
  }
  EXPECT_GT(all_contacts, 10);
}

TEST(Referee, DigestsEveryStateOfEveryDrone) {
  const auto world = WorldBuilder(kRoom).build();
  const Motion first = line({0, 0, 1}, {1, 0, 0});
  const Motion second = line({0, 1, 1}, {1, 0, 0});
  const Motion twitching = [&](double time) {
    VehicleState state = second(time);
    if (time == 0.5) state.angular_velocity.z() = 1e-300;
    return state;
  };
  const std::uint64_t digest = judge(*world, {first, second}, 1.0).digest;
  EXPECT_EQ(judge(*world, {first, second}, 1.0).digest, digest);
  EXPECT_NE(judge(*world, {second, first}, 1.0).digest, digest);
  EXPECT_NE(judge(*world, {first, twitching}, 1.0).digest, digest);
}

TEST(Referee, CreditsThePyramidBeforeAWallOnceAndNothingBehindIt) {
  const auto world = WorldBuilder(kRoom).fillBox(kWall).build();
  Referee referee = watch(*world, {line({-0.5, 0, 1}, Vec3::Zero())}, 0.0);
  const Pose pose{{-0.5, 0, 1}};
  const std::vector<Sighting> sightings = sightFrom(referee, *world, pose);
  referee.credit(sightings);
  referee.credit(sightings);
  const MissionResult result = referee.result(Ending::kNotYet);
  const double pyramid = 4.0 / 3 * std::tan(radians(40)) * std::tan(radians(30)) * std::pow(1.5, 3);
  EXPECT_NEAR(result.observable_volume_m3, 4 * 6 * 2, 0.1);
  EXPECT_NEAR(result.coverage * result.observable_volume_m3, pyramid, 0.05 * pyramid);
  EXPECT_TRUE(sightFrom(referee, *world, pose).empty());
  EXPECT_TRUE(sightFrom(referee, *world, {{1.5, 0, 1}}).empty());
}

/// An empty box of 100 whole blocks, so that each block is 1% of the coverage.
class RefereeTimeline : public testing::Test {
 protected:
  void flyUntil(double seconds) {
    while (now < toTicks(seconds)) {
      referee.observe(std::array{first(toSeconds(++now)), second(0.0)});
    }
  }
  void seeBlocks(int count) {
    BlockMask all;
    all.fill(~0ULL);
    for (BlockId id = 0; id < count; ++id) referee.credit(std::array{Sighting{id, all}});
  }

  std::shared_ptr<const World> world = WorldBuilder({Vec3::Zero(), Vec3(8, 4, 1.6)}).build();
  Motion first = line({1, 1, 1}, {0.5, 0, 0});
  Motion second = line({1, 3, 1}, Vec3::Zero());
  Referee referee = watch(*world, {first, second}, 0.0);
  Tick now = 0;
};

TEST_F(RefereeTimeline, StopsTheClockAndThePathAt98Percent) {
  for (const int percent : {94, 95, 97, 98, 100}) {
    flyUntil(percent - 93);
    seeBlocks(percent);
  }
  const MissionResult result = referee.result(Ending::kAllFinished);
  EXPECT_EQ(result.coverage, 1.0);
  EXPECT_EQ(result.time_to_95_s, 2.0);
  EXPECT_EQ(result.exploration_time_s, 5.0);
  EXPECT_EQ(result.time_to_98_s, 5.0);
  EXPECT_EQ(result.time_to_99_s, 7.0);
  EXPECT_EQ(result.mission_time_s, 7.0);
  EXPECT_NEAR(result.mission_path_length_m, 3.5, 1e-9);
  EXPECT_NEAR(result.path_length_m, 2.5, 1e-9);
  EXPECT_NEAR(result.drones[0].total_path_length_m, 3.5, 1e-9);
  EXPECT_EQ(result.status, Status::kComplete);
  EXPECT_EQ(referee.result(Ending::kTimeLimit).status, Status::kTimeout);
  EXPECT_EQ(referee.result(Ending::kInterrupted).status, Status::kInterrupted);
}

TEST_F(RefereeTimeline, JudgesATeamThatStopsEarlyByItsLastStop) {
  seeBlocks(94);
  referee.noteFinished(0, true);
  flyUntil(1.0);
  referee.noteFinished(0, false);
  referee.noteFinished(1, true);
  EXPECT_FALSE(referee.allFinished());
  flyUntil(3.0);
  referee.noteFinished(0, true);
  referee.noteFinished(1, true);
  EXPECT_TRUE(referee.allFinished());
  const MissionResult result = referee.result(Ending::kAllFinished);
  EXPECT_EQ(result.drones[0].finish_time_s, 3.0);
  EXPECT_EQ(result.drones[1].finish_time_s, 1.0);
  EXPECT_EQ(result.exploration_time_s, 3.0);
  EXPECT_EQ(result.time_to_95_s, std::nullopt);
  EXPECT_EQ(result.time_to_98_s, std::nullopt);
  EXPECT_EQ(result.status, Status::kIncomplete);
}

TEST_F(RefereeTimeline, ScoresTheBestMapOfADroneThatStillWorks) {
  BlockState all_free;
  all_free.free.fill(~0ULL);
  OccupancyMap poor(world->box(), {});
  OccupancyMap rich(world->box(), {});
  for (BlockId id = 0; id < 60; ++id) (id < 10 ? poor : rich).merge(id, all_free);
  const std::array<const OccupancyMap*, 2> maps = {&poor, &rich};
  referee.noteFailure(1, FailureKind::kMute);
  EXPECT_EQ(referee.scoreMaps(maps).value_or(MapScore{}).recall, 0.5);
  referee.noteFailure(1, FailureKind::kFrozen);
  EXPECT_EQ(referee.scoreMaps(maps).value_or(MapScore{}).recall, 0.1);
  referee.noteFailure(0, FailureKind::kDead);
  EXPECT_FALSE(referee.scoreMaps(maps).has_value());
}

}  // namespace
}  // namespace racer
