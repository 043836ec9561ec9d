#include "sim/mission.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "agents/methods.hpp"
#include "planning/routing/exact_routing.hpp"
#include "tests/sim/missions.hpp"

namespace racer {
namespace {

class EveryMethod : public testing::TestWithParam<std::string> {};

TEST_P(EveryMethod, ExploresEachSceneWithEveryDroneAtWork) {
  for (const char* name : {"pillar", "office", "forest"}) {
    SCOPED_TRACE(name);
    const MissionResult result = flyToTheEnd({generated(name, 3, 2, 0.6), oneThread(GetParam())});
    expectCompleteAndWithinLimits(result);
    EXPECT_GE(result.coverage, 0.97);
    for (const DroneResult& drone : result.drones) {
      EXPECT_GT(drone.path_length_m, 0.15 * result.path_length_m);
    }
  }
}

TEST_P(EveryMethod, FinishesOnAPoorRadio) {
  MissionParams params = oneThread(GetParam());
  params.radio.packet_loss = 0.3;
  params.radio.latency = 0.1;
  if (!methodNamed(GetParam()).needs_unlimited_range) params.radio.range = 5;
  expectCompleteAndWithinLimits(flyToTheEnd({generated("office", 4, 3, 0.6), params}));
}

TEST_P(EveryMethod, FinishesWithoutItsFirstTwoDrones) {
  MissionParams params = oneThread(GetParam());
  params.failures = {{0, 4.0, FailureKind::kDead}, {1, 6.0, FailureKind::kFrozen}};
  expectCompleteAndWithinLimits(flyToTheEnd({generated("pillar", 4, 7, 0.6), params}));
}

TEST_P(EveryMethod, FliesAlone) {
  expectCompleteAndWithinLimits(
      flyToTheEnd({generated("pillar", 1, 4, 0.4), oneThread(GetParam())}));
}

TEST_P(EveryMethod, CountsNoIdleFrameAsATrajectory) {
  MissionParams params = oneThread(GetParam());
  params.max_time = 10;
  const ModuleTimes times = flyToTheEnd({generated("pillar", 1, 4, 0.4), params}).times;
  EXPECT_GT(times[Module::kTrajectory].calls, 0);
  EXPECT_LT(times[Module::kTrajectory].calls, times[Module::kCamera].calls);
}

TEST_P(EveryMethod, GivesTheSameFlightOnAnyNumberOfThreads) {
  const Scene scene = generated("forest", 4, 5, 0.5);
  MissionParams params = oneThread(GetParam());
  params.max_time = 8;
  params.radio.packet_loss = 0.1;
  params.radio.jitter = 0.05;
  params.faults = {
      .clock_skew = 3, .visible_teammates = true, .gusts = 0.3, .position_drift = 0.003};
  params.failures = {{1, 3.0, FailureKind::kMute}, {2, 5.0, FailureKind::kDead}};
  const std::uint64_t digest = flyToTheEnd({scene, params}).digest;
  params.threads = 3;
  params.record = true;
  EXPECT_EQ(flyToTheEnd({scene, params}).digest, digest);
  params.seed = 2;
  EXPECT_NE(flyToTheEnd({scene, params}).digest, digest);
}

INSTANTIATE_TEST_SUITE_P(Mission, EveryMethod, testing::ValuesIn(methodNames()), methodAsTestName);

TEST(Mission, LeavesAStartBesideAnUnseenPillarSafely) {
  for (int eighth = 0; eighth < 8; ++eighth) {
    SCOPED_TRACE(eighth);
    WorldBuilder builder({Vec3::Zero(), Vec3(9, 9, 2)});
    builder.fillBox({Vec3(4.2, 4.4, 0), Vec3(4.8, 5.0, 2)});
    const Scene scene{"pillar", builder.build(), {{{4.5, 4, 1}, eighth * kPi / 4}}};
    expectCompleteAndWithinLimits(flyToTheEnd({scene, oneThread()}));
  }
}

TEST(Mission, TheReferenceMapIsExploredInTime) {
  const char* data = std::getenv("RACER_TEST_DATA");
  if (data == nullptr) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  WorldSpec spec(std::string(data) + "/maps/pillar.pcd");
  spec.box = Box(Vec3(-7, -15, 0), Vec3(7, 15, 1.7));
  const std::vector<Viewpoint> starts = {{{0, 0, 1}}, {{0, -1, 1}}, {{1, -1, 1}}, {{1, 0, 1}}};
  const Scene scene = makeScene(spec, loadWorld(spec, 0.1), 4, starts);
  MissionParams params = oneThread();
  double total = 0.0;
  for (params.seed = 1; params.seed <= 5; ++params.seed) {
    const MissionResult result = flyToTheEnd({scene, params});
    expectCompleteAndWithinLimits(result);
    total += result.time_to_95_s.value_or(kUnlimited);
  }
  EXPECT_LE(total / 5, 38.0);
}

TEST(Mission, RoutesInFlightAreWithinOnePercentOfExact) {
  double total_gap = 0.0;
  int problems = 0;
  for (const char* name : {"pillar", "office", "forest"}) {
    Mission mission(generated(name, 4, 6), oneThread());
    mission.observeRouting([&](const RoutingProblem& problem, const RoutingSolution& solution) {
      int stops = 0;
      for (const auto& route : solution.routes) stops += static_cast<int>(route.size());
      // Smaller ones are solved exactly in flight, and larger ones take too long here.
      if (stops <= RoutingParams().exact_stops || stops > 15) return;
      const RoutingSolution exact = solveRoutingExactly(problem);
      const double gap = static_cast<double>(solution.cost) / static_cast<double>(exact.cost) - 1.0;
      total_gap += solution.excess > exact.excess ? 1.0 : gap;
      ++problems;
    });
    flyToTheEnd(std::move(mission));
  }
  ASSERT_GE(problems, 100);
  EXPECT_LE(total_gap / problems, 0.01);
  std::cout << problems << " problems, mean gap " << 100 * total_gap / problems << "%\n";
}

}  // namespace
}  // namespace racer
