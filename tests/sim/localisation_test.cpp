#include "sim/faults/odometry.hpp"
#include "sim/referee/pose_errors.hpp"
#include "tests/sim/missions.hpp"
#include "tests/solver.hpp"

namespace racer {
namespace {

using EstimatedFlight = WithSolver;

MissionParams drifting(Localisation mode, const std::string& method = "racer") {
  MissionParams params = oneThread(method);
  params.agent.localisation.mode = mode;
  params.faults = {
      .position_drift = 0.045, .yaw_drift = 0.01, .start_error = 0.3, .start_yaw_error_deg = 5};
  params.detector = {.range = 10, .noise_per_metre = 0.005, .misses = 0.1, .false_alarms = 0.02};
  return params;
}

TEST_F(EstimatedFlight, CompletesOnALossyRadioAndBeatsOdometry) {
  const Scene scene = generated("office", 3, 31, 0.5);
  for (const std::string method : {"racer", "racer-plus"}) {
    MissionParams params = drifting(Localisation::kSwarm, method);
    params.radio = {.range = 10, .packet_loss = 0.2};
    params.recognition.false_matches = 0.1;
    params.faults.clock_skew = 100;
    const MissionResult swarm = flyToTheEnd({scene, params});
    EXPECT_EQ(nameOf(swarm.status), "complete");
    EXPECT_LT(swarm.map.value_or(MapScore{0, 1, 1, 1}).false_free_aligned, 0.05);
    params.agent.localisation.mode = Localisation::kOdometry;
    params.max_time = 20;
    EXPECT_LT(swarm.relative_position_rmse_m.value_or(kUnlimited),
              0.5 * flyToTheEnd({scene, params}).relative_position_rmse_m.value_or(0));
  }
}

TEST_F(EstimatedFlight, ASplitTeamAndFalseMatchesLeaveOneMapThatFits) {
  MissionParams params = drifting(Localisation::kSwarm);
  params.radio = {.split_start = 3, .split_length = 40};
  params.recognition.false_matches = 0.1;
  const MissionResult result = flyToTheEnd({generated("office", 2, 35, 0.5), params});
  EXPECT_EQ(nameOf(result.status), "complete");
  EXPECT_LT(result.map.value_or(MapScore{0, 1, 1, 1}).false_free_aligned, 0.05);
}

TEST_F(EstimatedFlight, IsTheSameOnAnyNumberOfThreads) {
  const Scene scene = generated("pillar", 3, 32, 0.5);
  MissionParams params = drifting(Localisation::kSwarm);
  params.max_time = 8;
  const std::uint64_t digest = flyToTheEnd({scene, params}).digest;
  params.threads = 3;
  EXPECT_EQ(flyToTheEnd({scene, params}).digest, digest);
}

/// Nothing that a lone drone measures shows how its frame lies in the world. If it ever came nearer
/// to the truth than its briefing, the truth would have leaked.
TEST_F(EstimatedFlight, ADroneNeverLearnsItsTruePose) {
  const Scene scene = generated("pillar", 1, 33, 0.4);
  MissionParams params = drifting(Localisation::kSwarm);
  params.faults = {.start_error = 0.3, .start_yaw_error_deg = 5};
  params.recognition = {.noise = 0, .yaw_noise = 0, .false_matches = 0};
  params.record = true;
  params.max_time = 30;
  const Vec3& start = scene.starts[0].position;
  const LevelTransform error =
      startErrorOf(params.faults, params.seed, 0, start, scene.world->box());
  ASSERT_GT((error(start) - start).norm(), 0.05);
  Mission mission(scene, params);
  while (!mission.done()) mission.step();
  EXPECT_GT(mission.result().mission_path_length_m, 15);
  for (const Snapshot& snapshot : mission.recording()) {
    ASSERT_LT((snapshot.estimates[0].position - error(snapshot.states[0].pose.position)).norm(),
              1e-3);
  }
}

TEST_F(EstimatedFlight, NoCorrectionMovesThePlanThatTheVehicleFollows) {
  MissionParams params = drifting(Localisation::kSwarm);
  params.max_time = 12;
  Mission mission(generated("office", 3, 34, 0.5), params);
  int corrections = 0;
  while (!mission.done()) {
    const Agent& agent = mission.agent(1);
    const LevelTransform frame = agent.localiser()->frame();
    const FlightPlan before = agent.flightPlan();
    const Tick now = toTicks(mission.time());
    mission.step();
    const Setpoint was = before.flownAt(now).at(now);
    if ((agent.localiser()->frame()(was.position) - frame(was.position)).norm() > 0.05)
      ++corrections;
    const Setpoint is = agent.flightPlan().flownAt(now).at(now);
    ASSERT_LT((is.position - was.position).norm() + std::abs(is.yaw - was.yaw), 1e-6) << now;
    ASSERT_LT(
        (agent.localiser()->frame()(is.position) - agent.planOnMap().flownAt(now).positionAt(now))
            .norm(),
        1e-6);
  }
  EXPECT_GE(corrections, 2);
}

TEST(Uwb, IsNoisyAndTooLongThroughAWall) {
  const auto world = WorldBuilder({Vec3::Zero(), Vec3(10, 10, 2)})
                         .fillBox({Vec3(4, 0, 0), Vec3(4.6, 5, 2)})
                         .build();
  Random random(1, "uwb");
  const auto errors_at = [&](double y, const UwbParams& params) {
    Eigen::ArrayXd errors(2000);
    for (double& error : errors)
      error = measureRange(params, *world, {1, y, 1}, {9, y, 1}, random) - 8;
    return errors;
  };
  EXPECT_NEAR(std::sqrt(errors_at(8, {.outliers = 0}).square().mean()), 0.14, 0.01);
  EXPECT_NEAR(errors_at(2, {.outliers = 0}).mean(), 0.3, 0.02);
  EXPECT_NEAR(static_cast<double>((errors_at(8, {.outliers = 0.1}) > 0.6).count()), 200, 45);
}

TEST(PlaceRecogniser, MatchesOnlyAHeldImageThatShowsTheSamePlace) {
  const auto world = WorldBuilder({Vec3::Zero(), Vec3(10, 10, 2)})
                         .fillBox({Vec3(0, 5, -1), Vec3(10, 5.2, 3)})
                         .build();
  PlaceRecogniser recogniser({.noise = 0, .yaw_noise = 0, .false_matches = 0}, *world, {}, 1);
  const std::array<Viewpoint, 4> poses = {
      {{{4, 4.5, 1}, 0.0}, {{4.5, 4, 1}, 0.2}, {{4, 5.7, 1}, 0.0}, {{4, 4.5, 1}, kPi}}};
  for (int drone = 0; drone < 4; ++drone)
    recogniser.answer({.keep = ImageId{drone, 0}, .query{}, .among{}}, levelPose(poses[drone]));
  const auto match_among = [&](const std::vector<ImageId>& among) {
    return recogniser.answer({std::nullopt, ImageId{0, 0}, among}, {});
  };
  EXPECT_FALSE(match_among({{2, 0}, {3, 0}}));
  const PlaceMatch match = match_among({{2, 0}, {1, 0}, {3, 0}}).value_or(PlaceMatch());
  EXPECT_EQ(match.found.drone, 1);
  EXPECT_LT((match.relative.position - Vec3(0.5, -0.5, 0)).norm(), 1e-9);
  EXPECT_NEAR(match.relative.yaw, 0.2, 1e-9);
}

TEST(PoseErrors, FindTheTurnAndShiftOfTheCommonFrame) {
  const LevelTransform error({5e5, 4e6, 0}, {5e5 + 0.3, 4e6, 0.1}, 0.04);
  PoseErrors errors;
  EXPECT_FALSE(errors.absolute());
  const Vec3 centre(5e5, 4e6, 1);
  for (int i = 0; i < 40; ++i) {
    const Vec3 truth = centre + 10 * levelDirection(kPi * i / 20);
    errors.addOwn(error(truth), truth);
  }
  EXPECT_NEAR(errors.bestFit().yaw(), 0.04, 1e-9);
  EXPECT_LT((errors.bestFit()(centre) - error(centre)).norm(), 1e-5);
  EXPECT_NEAR(errors.absolute().value_or(0), Vec3(0.3, 0.1, 0.4).norm(), 1e-3);
}

}  // namespace
}  // namespace racer
