#include "agents/safety/blind_spot.hpp"

#include <gtest/gtest.h>

#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

/// A drone on its start, which has seen all but the corner behind it on its right.
class BlindCorner : public testing::Test {
 protected:
  BlindCorner() {
    room.with(column(0, 4, 8, 8), Occupancy::kFree).with(column(4, 0, 8, 4), Occupancy::kFree);
    flyer.look(0);
  }

  [[nodiscard]] std::optional<Vec3> spotOnTheWayTo(double x, double y, double yaw) const {
    const Trajectory::ControlPoint from(4, 4, 1, yaw);
    return firstBlindSpot({0, 2.0, {from, from, from, {x, y, 1, yaw}}}, room.field, settings);
  }

  TrajectorySettings settings;
  Room room{8, 8};
  Flyer flyer{briefingFor(0, room, {{4, 4, 1}}), room};
};

TEST_F(BlindCorner, BarsAFlightBackwardsIntoIt) {
  const std::optional<Vec3> spot = spotOnTheWayTo(3.6, 3.6, 0.0);
  ASSERT_TRUE(spot);
  EXPECT_LT(spot.value_or(Vec3(9, 9, 9)).head<2>().maxCoeff(), 4.0);
  EXPECT_FALSE(flyer.flyStraight(0, {3.6, 3.6, 1}));
  EXPECT_TRUE(flyer.pilot.blindSpot());
}

TEST_F(BlindCorner, LeavesTheRoomOfTheStartAndWhatIsSeenOrFaced) {
  EXPECT_FALSE(spotOnTheWayTo(3.9, 3.9, 0.0));
  EXPECT_FALSE(spotOnTheWayTo(3.6, 4.4, 0.0));
  EXPECT_FALSE(spotOnTheWayTo(3.6, 3.6, -0.75 * kPi));
  EXPECT_TRUE(flyer.flyStraight(0, {3.6, 4.4, 1}));
  EXPECT_FALSE(flyer.pilot.blindSpot());
}

TEST_F(BlindCorner, ANarrowViewDoesNotFaceItAll) {
  settings.safety.half_view = radians(10);
  EXPECT_TRUE(spotOnTheWayTo(3.6, 3.6, -0.75 * kPi));
}

TEST_F(BlindCorner, OpensOnceAnyHeightOfItIsSeen) {
  room.with({Vec3(0, 0, 1), Vec3(4, 4, 1.1)}, Occupancy::kFree);
  EXPECT_FALSE(spotOnTheWayTo(3.6, 3.6, 0.0));
}

}  // namespace
}  // namespace racer
