#include "tests/sim/missions.hpp"

namespace racer {
namespace {

std::int64_t bytesSentIn(const MissionResult& result) {
  std::int64_t bytes = 0;
  for (const Traffic& traffic : result.traffic) bytes += traffic.bytes;
  return bytes;
}

TEST(RacerPlus, ExploresSoonerThanRacerAndSendsLess) {
  const Scene scene = generated("forest", 4, 21);
  const MissionResult racer = flyToTheEnd({scene, oneThread()});
  const MissionResult plus = flyToTheEnd({scene, oneThread("racer-plus")});
  expectCompleteAndWithinLimits(plus);
  EXPECT_LT(plus.exploration_time_s, 0.9 * racer.exploration_time_s);
  EXPECT_LT(bytesSentIn(plus), 2 * bytesSentIn(racer) / 3);
}

TEST(RacerPlus, ExploresATallForestSoonerThanRacerWithEitherSensor) {
  WorldSpec spec("forest");
  spec.seed = 24;
  spec.layout.size_x = spec.layout.size_y = 12;
  spec.layout.size_z = 8;
  const Scene scene = makeScene(spec, loadWorld(spec, 0.1), 2);
  for (const SensorKind sensor : {SensorKind::kCamera, SensorKind::kLidar}) {
    MissionParams params = oneThread();
    params.agent.sensor.kind = sensor;
    const MissionResult racer = flyToTheEnd({scene, params});
    params.method = "racer-plus";
    const MissionResult plus = flyToTheEnd({scene, params});
    expectCompleteAndWithinLimits(plus);
    EXPECT_GE(plus.coverage, 0.98);
    EXPECT_LT(plus.exploration_time_s, racer.exploration_time_s);
  }
}

const Traffic& trafficOf(const MissionResult& result, MessageKind kind) {
  return result.traffic[static_cast<std::size_t>(kind)];
}

// What each part does is tested where it lives.
TEST(RacerPlus, TakesACloserLookWhenNoRolloutPromisesEnough) {
  MissionParams params = oneThread("racer-plus");
  params.agent.policies.plus.least_score = 100;
  const MissionResult result = flyToTheEnd({generated("office", 2, 5, 0.4), params});
  expectCompleteAndWithinLimits(result);
}

TEST(RacerPlus, FinishesWithEveryPartOffAndNoneOfThemTouchesRacer) {
  const Scene scene = generated("office", 3, 22, 0.5);
  MissionParams params = oneThread("racer-plus");
  params.radio = {.range = 5, .packet_loss = 0.1};
  ParameterList parameters;
  params.agent.policies.plus.declare(parameters);
  for (const Parameter& parameter : parameters.all()) {
    if (std::holds_alternative<bool*>(parameter.field) && parameter.key != "sweep")
      parameter.assign("false");
  }
  const MissionResult bare = flyToTheEnd({scene, params});
  expectCompleteAndWithinLimits(bare);
  EXPECT_GT(trafficOf(bare, MessageKind::kRoute).datagrams, 0);

  MissionParams racer = oneThread();
  racer.radio = params.radio;
  const std::uint64_t digest = flyToTheEnd({scene, racer}).digest;
  params.agent.policies.plus.sweep = false;
  EXPECT_EQ(flyToTheEnd({scene, params}).digest, digest) << "with nothing of its own, it is racer";
  params.method = "racer";
  EXPECT_EQ(flyToTheEnd({scene, params}).digest, digest);
}

TEST(RadioSavings, EachSavesItsOwnKindOfMessageForAnyMethod) {
  const Scene scene = generated("office", 4, 23, 0.5);
  for (const std::string method : {"racer", "auc"}) {
    MissionParams params = oneThread(method);
    params.max_time = 10;
    // A saving changes the flight too, so one flight says little.
    const auto bytes_by_kind = [&](const RadioSavings& savings) {
      params.agent.savings = savings;
      std::array<double, kMessageKindNames.size()> bytes{};
      for (params.seed = 1; params.seed <= 3; ++params.seed) {
        const MissionResult result = flyToTheEnd({scene, params});
        for (std::size_t kind = 0; kind < bytes.size(); ++kind)
          bytes[kind] += static_cast<double>(result.traffic[kind].bytes);
      }
      return bytes;
    };
    const auto plain = bytes_by_kind({});
    const auto share_sent = [&](const RadioSavings& savings, MessageKind kind) {
      const auto index = static_cast<std::size_t>(kind);
      return bytes_by_kind(savings)[index] / plain[index];
    };
    EXPECT_LT(share_sent({.batch_news = true}, MessageKind::kMapChunk), 0.7);
    EXPECT_LT(share_sent({.terse_plans = true}, MessageKind::kTrajectory), 0.85);
  }
}

}  // namespace
}  // namespace racer
