#include "agents/safety/safety_gate.hpp"

#include <gtest/gtest.h>

#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

TEST(SafetyGate, AdmitsOnlyWhatJoinsOnAndKeepsLimitsAndDistances) {
  Room room(8, 8);
  room.with(column(0, 0, 8, 8), Occupancy::kFree).with(column(0, 5, 8, 5.1), Occupancy::kOccupied);
  const Briefing briefing = briefingFor(0, room, {{4, 4, 1}, {2.5, 4, 1}});
  PeerTable peers(0, 2, 1.0);
  peers.advance(0);
  Airspace airspace(briefing, peers, {}, {});
  airspace.watch(0, {{4, 4, 1}}, {});
  SafetyGate gate(briefing.starts[0], room.field, airspace, {{}, {}, {}}, kFlyerFrame);
  const auto leap = [](Tick start, double from_x, double x, double y, double span) {
    const Trajectory::ControlPoint from(from_x, 4, 1, 0);
    return Trajectory(start, span, {from, from, from, {x, y, 1, 0}});
  };
  EXPECT_FALSE(gate.submit(0, leap(kFlyerFrame, 4, 4, 4.9, 2))) << "ends at the wall";
  EXPECT_FALSE(gate.submit(0, leap(kFlyerFrame, 4, 3, 4, 2))) << "ends at the teammate";
  EXPECT_FALSE(gate.submit(0, leap(kFlyerFrame, 4, 5, 4, 0.5))) << "too brisk";
  EXPECT_FALSE(gate.submit(0, leap(kFlyerFrame, 4.5, 5, 4, 2))) << "begins elsewhere";
  EXPECT_FALSE(gate.submit(0, leap(0, 4, 5, 4, 2))) << "begins too soon";
  EXPECT_EQ(gate.plan().restingPlace(), Vec3(4, 4, 1));
  EXPECT_TRUE(gate.submit(0, leap(kFlyerFrame, 4, 5, 4, 2)));
  EXPECT_EQ(gate.plan().restingPlace(), Vec3(5, 4, 1));
}

/// A drone on its way down a hall, whose policy never plans again.
class GateInAHall : public testing::Test {
 protected:
  GateInAHall() {
    room.with(column(0, 0, 10, 4), Occupancy::kFree);
    flyer.look(0);
    EXPECT_TRUE(flyer.flyStraight(0, {8, 2, 1}));
  }

  void flyUntil(double x, double seconds, const Vec3& error = Vec3::Zero()) {
    for (const Tick end = now + toTicks(seconds); now < end && flyer.positionAt(now).x() < x;) {
      flyer.look(now += kFlyerFrame, {}, error);
      flyer.pilot.commit(now, flyer.outbox);
      least_clearance = std::min(least_clearance, room.field.clearance(flyer.positionAt(now)));
    }
  }
  void flyToRest() {
    flyUntil(kUnlimited, 10);
    EXPECT_TRUE(flyer.pilot.isHovering(now));
  }
  /// Reveals an obstacle that far ahead of the drone, at full speed.
  void findLate(double ahead, double from_y, double to_y) {
    flyUntil(4, 10);
    const double x = std::round(10 * (flyer.positionAt(now + kFlyerFrame).x() + ahead)) / 10;
    room.with(column(x, from_y, x + 0.1, to_y), Occupancy::kOccupied);
    flyToRest();
  }

  Room room{10, 4};
  Flyer flyer{briefingFor(0, room, {{1, 2, 1}}), room};
  Tick now = 0;
  double least_clearance = kUnlimited;
};

TEST_F(GateInAHall, BrakesForAWallThatIsFoundInTime) {
  findLate(2.5, 0, 4);
  EXPECT_GT(least_clearance, 0.3);
  EXPECT_EQ(flyer.pilot.uncheckedManoeuvres(), 0);
}

TEST_F(GateInAHall, GetsRoundAPoleThatIsFoundTooLateToBrake) {
  findLate(1.4, 2, 2.1);
  EXPECT_GT(least_clearance, 0.27);
  EXPECT_EQ(flyer.pilot.uncheckedManoeuvres(), 0);
}

TEST_F(GateInAHall, CountsOneUncheckedManoeuvreForAWallThatIsFoundTooLate) {
  findLate(1.6, 0, 4);
  EXPECT_LT(least_clearance, 0.3);
  EXPECT_GT(least_clearance, 0.15);
  EXPECT_EQ(flyer.pilot.uncheckedManoeuvres(), 1);
}

TEST_F(GateInAHall, KeepsWiderDistancesWhileItIsOffItsPlan) {
  room.with(column(7.5, 2.4, 8.5, 4), Occupancy::kOccupied);
  flyUntil(3, 10, {0, 0.03, 0});
  EXPECT_FALSE(flyer.pilot.needsReplan());
  EXPECT_EQ(flyer.pilot.settings().safety.clearance, SafetyParams().clearance);

  flyUntil(kUnlimited, 10, {0, 0.25, 0});
  EXPECT_NEAR(flyer.pilot.settings().safety.clearance, 0.5, 0.021);
  EXPECT_GT(least_clearance, 0.45) << "it stops short of the narrows";

  flyToRest();
  EXPECT_EQ(flyer.pilot.settings().safety.clearance, SafetyParams().clearance);
}

TEST_F(GateInAHall, StopsAndWaitsWhenItHasLostItsPlan) {
  flyUntil(3, 10);
  flyUntil(kUnlimited, 4, {-0.5, 0, 0});
  EXPECT_LT(flyer.pilot.restingPlace().x(), 5.0);
  EXPECT_FALSE(flyer.flyStraight(now, {8, 2, 1}));
  flyToRest();
  EXPECT_TRUE(flyer.flyStraight(now, {8, 2, 1}));
}

}  // namespace
}  // namespace racer
