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

struct GleaningRig : PerseveranceRig {
  GleaningRig() { see(column(0, 0, 6, 12)); }

  /// Spends so long at that distance from the gate of a stop that hides so much.
  bool tiresAfter(double seconds, double distance, double stop = 1.0) {
    perseverance.isFruitless(now, {Vec3::Zero(), distance}, 1.5);
    perseverance.isFruitless(now += toTicks(seconds), {Vec3::Zero(), distance}, 1.5);
    perseverance.notePlan(now, stop, !perseverance.isTiredOf(stop));
    return perseverance.isTiredOf(1.0);
  }
  void see(const Box& space) {
    report(map, space, Occupancy::kFree);
    worth.update(now, {4, 6, 1}, std::nullopt, map.takeChanges());
    perseverance.notePlan(now, 1.0, true);
  }

  Tick now = 0;
};

TEST(Perseverance, TiresOfSmallStopsAloneAndSoonerInAShortFlight) {
  GleaningRig rig;
  EXPECT_FALSE(rig.tiresAfter(2000, 1.0, 50.0));
  EXPECT_FALSE(rig.tiresAfter(60, 1.0)) << "a long flight is more patient";
  EXPECT_TRUE(rig.tiresAfter(60, 1.0));
  EXPECT_FALSE(rig.perseverance.isTiredOf(50.0));
}

TEST(Perseverance, IsMorePatientOnTheWayToAStopThanAtIt) {
  GleaningRig rig;
  EXPECT_FALSE(rig.tiresAfter(0.9 * rig.params.gleaning_way, 30.0));
  EXPECT_TRUE(rig.tiresAfter(0.2 * rig.params.gleaning_way, 30.0));
}

TEST(Perseverance, StaysTiredUntilTheMapHasGrownByMuch) {
  GleaningRig rig;
  EXPECT_TRUE(rig.tiresAfter(1.1 * rig.params.gleaning_time, 1.0));
  rig.see(column(6, 0, 6.4, 0.4));
  EXPECT_TRUE(rig.tiresAfter(5000, 30.0));
  rig.see(column(6, 0, 7, 1));
  EXPECT_FALSE(rig.tiresAfter(1, 1.0));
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
