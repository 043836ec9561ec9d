#include "agents/policies/plus/retreat.hpp"

#include <gtest/gtest.h>

#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

/// A drone has flown from a hall into a slot that is 0.8 m wide.
class InASlot : public testing::Test {
 protected:
  InASlot() {
    room.with(column(0, 0, 8, 6), Occupancy::kFree)
        .with(column(4, 0, 8, 2.6), Occupancy::kOccupied)
        .with(column(4, 3.4, 8, 6), Occupancy::kOccupied);
  }

  void flyIn(Retreat& retreat) {
    flyer.look(now);
    for (const Vec3& goal : {Vec3(2.5, 3, 1), Vec3(6, 3, 1)}) {
      ASSERT_TRUE(flyer.flyStraight(now, goal));
      while (!flyer.pilot.isHovering(now)) nextFrame(retreat);
    }
    ASSERT_NEAR(flyer.positionAt(now).x(), 6.0, 0.1);
  }

  void nextFrame(Retreat& retreat) {
    flyer.pilot.commit(now, flyer.outbox);
    flyer.look(now += kFlyerFrame);
    retreat.noteTrail(now);
    has_asked |= flyer.pilot.wayRequest().has_value();
  }

  void flyOut(Retreat& retreat) {
    do {
      nextFrame(retreat);
    } while (flyer.pilot.isPlanning() || retreat.step(now));
  }

  static bool anywhere(const Vec3& /*place*/) { return true; }

  Room room{8, 6};
  Flyer flyer{briefingFor(0, room, {{2.5, 1, 1}}), room};
  Tick now = 0;
  bool has_asked = false;
};

TEST_F(InASlot, ThatNoSearchedPathLeavesItBacksOut) {
  PathSearch wide_paths(room.field, {.clearance = 0.5, .preferred_clearance = 0.55});
  Retreat retreat(flyer.pilot, wide_paths);
  flyIn(retreat);
  ASSERT_FALSE(wide_paths.find(flyer.positionAt(now), flyer.pilot.start()));

  ASSERT_TRUE(retreat.setOut(now, anywhere));
  flyOut(retreat);
  EXPECT_TRUE(wide_paths.find(flyer.positionAt(now), flyer.pilot.start()));
  EXPECT_FALSE(retreat.setOut(now, anywhere));
}

TEST_F(InASlot, ThatAPathLeavesItStaysUnlessNoRouteDoes) {
  Retreat retreat(flyer.pilot, room.paths);
  flyIn(retreat);
  EXPECT_FALSE(retreat.setOut(now, anywhere));

  const auto is_in_slot = [](const Vec3& place) { return place.x() > 4.0; };
  ASSERT_TRUE(retreat.setOut(now, is_in_slot));
  flyOut(retreat);
  EXPECT_FALSE(is_in_slot(flyer.positionAt(now)));
}

TEST_F(InASlot, ThatIsBarredItAsksForTheWayAndGivesUpInTheEnd) {
  Retreat retreat(flyer.pilot, room.paths);
  flyIn(retreat);
  room.with(column(5.2, 2.6, 5.5, 3.4), Occupancy::kOccupied);
  for (int tries = 0; tries < 3; ++tries) {
    ASSERT_TRUE(retreat.setOut(now, anywhere));
    EXPECT_EQ(retreat.isRepeated(), tries > 0);
    flyOut(retreat);
    EXPECT_FALSE(flyer.pilot.wayRequest());
  }
  EXPECT_TRUE(has_asked);
  EXPECT_FALSE(retreat.setOut(now, anywhere));
}

}  // namespace
}  // namespace racer
