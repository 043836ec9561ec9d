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

TEST(RacerPlus, EachPartCanBeSwitchedOffAndNoneTouchesRacer) {
  const Scene scene = generated("office", 3, 22, 0.5);
  MissionParams params = oneThread("racer-plus");
  params.radio.range = 5;
  params.radio.packet_loss = 0.1;
  const std::uint64_t with_all = flyToTheEnd({scene, params}).digest;
  MissionParams with_none = params;
  for (bool PlusParams::*part :
       {&PlusParams::sweep, &PlusParams::glance, &PlusParams::pockets, &PlusParams::solids,
        &PlusParams::team_views, &PlusParams::batch_news, &PlusParams::terse_plans}) {
    params.agent.policies.plus.*part = with_none.agent.policies.plus.*part = false;
    const MissionResult result = flyToTheEnd({scene, params});
    expectCompleteAndWithinLimits(result);
    EXPECT_NE(result.digest, with_all);
    params.agent.policies.plus.*part = true;
  }
  with_none.agent.policies.plus.itinerary = {false, false, false, false};
  params.method = "racer";
  EXPECT_EQ(flyToTheEnd({scene, with_none}).digest, flyToTheEnd({scene, params}).digest);
}

}  // namespace
}  // namespace racer
