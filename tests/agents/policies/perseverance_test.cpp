#include "agents/policies/plus/perseverance.hpp"

#include <gtest/gtest.h>

#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

constexpr Tick kFrame = kTicksPerSecond / 10;

struct PerseveranceRig {
  Box box{Vec3::Zero(), Vec3(12, 12, 2)};
  OccupancyMap map{box, {}};
  WorthSettings settings{0.98, 3.5, 0.35, Limits(), FieldOfView()};
  PerseveranceParams params;
  VisitWorth worth{map, settings};
  Perseverance perseverance{worth, settings.view, box, params};
};

TEST(Perseverance, CallsForScoutingNowAndThenWhileANearGateLiesInABlindCone) {
  const auto calls_in_five_seconds = [](const Vec3& way, double glide, double yield = 0.0) {
    PerseveranceRig rig;
    int calls = 0;
    for (Tick now = 0; now <= toTicks(5); now += kFrame) {
      rig.perseverance.noteYield(yield);
      calls += rig.perseverance.shouldScout(now, way, glide) ? 1 : 0;
    }
    return calls;
  };
  EXPECT_EQ(calls_in_five_seconds({0, 0, -1}, 8.0), 4);
  EXPECT_EQ(calls_in_five_seconds({0, 0, -1}, 8.0, 1.0), 0);
  EXPECT_EQ(calls_in_five_seconds({0, 0, -1}, 1.7), 0);
  EXPECT_EQ(calls_in_five_seconds({0, 0, -4}, 32.0), 0);
}

TEST(Perseverance, TiresOfSmallStopsUntilTheMapGrowsAgain) {
  PerseveranceRig rig;
  Tick now = 0;
  const auto tires_after = [&](double seconds, bool is_at_them) {
    rig.perseverance.notePlan(now += toTicks(seconds), is_at_them ? 1.0 : 50.0, true);
    EXPECT_FALSE(rig.perseverance.isTiredOf(50.0));
    return rig.perseverance.isTiredOf(1.0);
  };
  EXPECT_FALSE(tires_after(0, true));
  EXPECT_FALSE(tires_after(2000, false));
  EXPECT_FALSE(tires_after(150, true)) << "a long flight is more patient";
  EXPECT_TRUE(tires_after(100, true));
  EXPECT_TRUE(tires_after(5000, false));
  report(rig.map, column(0, 0, 6, 12), Occupancy::kFree);
  rig.worth.update(now, {4, 6, 1}, std::nullopt, rig.map.takeChanges());
  EXPECT_FALSE(tires_after(1, true));
}

TEST(Perseverance, ALittleGrowthDoesNotEndItsTiredness) {
  PerseveranceRig rig;
  Tick now = 0;
  const auto is_tired_after = [&](double seconds, const Box& seen) {
    report(rig.map, seen, Occupancy::kFree);
    rig.worth.update(now, {4, 6, 1}, std::nullopt, rig.map.takeChanges());
    rig.perseverance.notePlan(now += toTicks(seconds), 1.0, true);
    return rig.perseverance.isTiredOf(1.0);
  };
  EXPECT_FALSE(is_tired_after(0, column(0, 0, 6, 12)));
  EXPECT_TRUE(is_tired_after(1.1 * rig.params.gleaning_time, column(0, 0, 6, 12)));
  EXPECT_TRUE(is_tired_after(0, column(6, 0, 6.4, 0.4)));
  EXPECT_FALSE(is_tired_after(0, column(6, 0, 7, 1)));
}

TEST(Perseverance, ALargeStopIsGivenUpOnlyAtTheVeryGateThatWasLookedAtInVain) {
  PerseveranceRig rig;
  report(rig.map, column(0, 0, 6, 12), Occupancy::kFree);
  const std::vector<BlockChange> changes = rig.map.takeChanges();
  const Vec3 gate(5.5, 6, 1);
  const Vec3 beside(5.5, 8, 1);
  rig.worth.update(0, {4, 6, 1}, gate, changes);
  EXPECT_FALSE(rig.perseverance.isBarren(gate, 0.5));
  for (Tick now = kFrame; now <= toTicks(30); now += kFrame)
    rig.worth.update(now, {4, 6, 1}, gate, {});
  EXPECT_TRUE(rig.perseverance.isBarren(gate, 50.0));
  EXPECT_TRUE(rig.perseverance.isBarren(beside, 0.5));
  EXPECT_FALSE(rig.perseverance.isBarren(beside, 50.0));
}

}  // namespace
}  // namespace racer
