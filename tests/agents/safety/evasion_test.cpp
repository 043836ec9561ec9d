#include "agents/safety/evasion.hpp"

#include <gtest/gtest.h>

#include "agents/safety/prediction.hpp"
#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

/// A drone that cruises along y = 3 at about top speed, and must stop.
class Evasion : public testing::Test {
 protected:
  Evasion() { room.with(column(0, 0, 14, 6), Occupancy::kFree); }

  Escape escape(bool may_leave_path = true) {
    return findEscape({plan, kStart, false, may_leave_path}, hazards(), planner);
  }
  Hazards hazards() {
    Hazards all = {kNow, kStart + kFlyerFrame, 0.0, room.field, {}, {}};
    for (const Neighbour& teammate : teammates) all.neighbours.push_back(&teammate);
    return all;
  }
  void addHovering(const Vec3& place) {
    teammates.push_back({{{Trajectory::hover(0, {place, 0.0}), std::nullopt}}, 1});
  }
  static Trajectory cruise(double from_x) {
    std::vector<Trajectory::ControlPoint> points;
    double x = from_x;
    for (int i = -1; i < 26; ++i) {
      points.emplace_back(x - 0.375, 3, 1, 0);
      x += 0.25 * std::min(1.5, 0.25 * (25 - i));
    }
    return {0, 0.25, points};
  }

  static constexpr Tick kNow = kTicksPerSecond;
  static constexpr Tick kStart = kNow + kFlyerFrame;
  Room room{14, 6};
  TrajectoryPlanner planner{{}, {}, {}};
  FlightPlan plan = {cruise(3.5), std::nullopt};  // at x = 5 now
  std::vector<Neighbour> teammates;
};

TEST_F(Evasion, BrakesIfThatIsSafe) {
  addHovering({8, 3, 1});
  const Escape found = escape();
  EXPECT_EQ(found.kind, Escape::Kind::kBrake);
  EXPECT_TRUE(found.passes);
}

TEST_F(Evasion, BySightAStillDroneIsLeftRoomToSetOff) {
  const auto nearest_allowed = [&](bool by_sight) {
    Track still = trackByPlan(kNow, {Trajectory::hover(0, {{9, 3, 1}, 0.0}), std::nullopt}, {});
    Hazards all = hazards();
    all.uncooperative = {&still, 1};
    all.by_sight = by_sight;
    while (all.leaveRoomToStop(plan, planner.settings())) still.position.x() -= 0.01;
    return still.position.x();
  };
  EXPECT_NEAR(nearest_allowed(true) - nearest_allowed(false), 0.2, 0.02);
}

TEST_F(Evasion, FliesOnIfAFollowerWouldRunIntoItsStop) {
  teammates.push_back({{{cruise(2.6), std::nullopt}}, 1});
  const Escape found = escape();
  EXPECT_EQ(found.kind, Escape::Kind::kKeepPlan);
  EXPECT_TRUE(found.passes);
}

TEST_F(Evasion, LeavesItsPathForAPoleThatItCannotStopFor) {
  room.with(column(6.5, 3, 6.6, 3.1), Occupancy::kOccupied);
  const SafetyParams& safety = planner.settings().safety;
  ASSERT_TRUE(firstMapConflict(planner.brake(plan.current, kStart), kStart, room.field, safety));
  const Escape found = escape();
  EXPECT_TRUE(found.passes);
  EXPECT_FALSE(
      firstMapConflict(found.trajectory.value_or(plan.current), kStart, room.field, safety));
}

TEST_F(Evasion, DoesNotDodgeIntoATeammateThatItHears) {
  const Vec3 ahead(6.9, 3.1, 1);
  addHovering(ahead);
  const Tick about_stopped = kStart + 3 * kTicksPerSecond / 2;
  const Vec3 refuge = escape().trajectory.value_or(plan.current).positionAt(about_stopped);
  addHovering(refuge);
  const FlightPlan flown = {plan.current, escape().trajectory};
  for (Tick time = kNow; time <= flown.last().end(); ++time) {
    const Vec3 position = flown.flownAt(time).positionAt(time);
    ASSERT_GT((position - refuge).norm(), 2 * kUsualRadius);
    ASSERT_GT((position - ahead).norm(), 2 * kUsualRadius);
  }
}

TEST_F(Evasion, WithNoWayOutItSaysSoAndDoesLessHarmThanFlyingOn) {
  room.with(column(6.6, 0, 6.7, 6), Occupancy::kOccupied);
  const Escape found = escape();
  EXPECT_FALSE(found.passes);
  const FlightPlan flown = {plan.current, found.trajectory};
  EXPECT_LT(flown.restingPlace().x(), 6.45);
  EXPECT_LT(hazards().harmOf(flown, planner.settings()),
            hazards().harmOf(plan, planner.settings()));
}

TEST_F(Evasion, GrazingAWallIsWorseThanAGuessedPassThatTheOtherCanWiden) {
  room.with(column(0, 5, 14, 6), Occupancy::kOccupied);
  const auto hovering = [](const Vec3& place) {
    return FlightPlan{Trajectory::hover(0, {place, 0.0}), std::nullopt};
  };
  const Track other = trackByPlan(kNow, hovering({7, 3, 1}), {});
  Hazards all = hazards();
  all.uncooperative = {&other, 1};
  EXPECT_GT(all.harmOf(hovering({2, 5 - kUsualRadius, 1}), planner.settings()),
            all.harmOf(hovering({7, 3 - 2 * kUsualRadius, 1}), planner.settings()));
}

TEST_F(Evasion, ForAWideBodyTooHittingAWallIsWorseThanBeingHalfInATeammatesWay) {
  room.with(column(0, 5, 14, 6), Occupancy::kOccupied);
  addHovering({7, 3, 1});
  for (const double radius : {kUsualRadius, 0.25, 0.38, 0.45}) {
    TrajectorySettings settings = planner.settings();
    settings.safety.body_radius = radius;
    settings.safety.clearance += excessRadius(radius);
    settings.safety.separation += 2 * excessRadius(radius);
    const auto harm_at = [&](const Vec3& place) {
      return hazards().harmOf({Trajectory::hover(0, {place, 0.0}), std::nullopt}, settings);
    };
    EXPECT_GT(harm_at({2, 5.02 - radius, 1}), harm_at({7, 3 - radius, 1})) << radius;
    EXPECT_LT(harm_at({2, 4.97 - radius, 1}), harm_at({7, 3 - radius, 1})) << "a near miss";
  }
}

TEST_F(Evasion, AHaltedDroneOnlyBrakes) {
  addHovering({6.9, 3.1, 1});
  ASSERT_NE(escape().kind, Escape::Kind::kBrake);
  const Escape found = escape(false);
  EXPECT_EQ(found.kind, Escape::Kind::kBrake);
  EXPECT_FALSE(found.passes);
}

/// Two drones that cannot talk fly at one spot, and see each other only when it is too late to
/// stop. Returns their least distance.
double meetUnheard(Random& random, double angle, double sight) {
  Room room(12, 12);
  room.with(column(0, 0, 12, 12), Occupancy::kFree);
  const Vec3 spot(6, 6, 1);
  const double heading = random.uniform(-kPi, kPi);
  const std::array<Vec3, 2> ways = {levelDirection(heading), levelDirection(heading + angle)};
  // Each is briefed as if alone, so that it flies at full speed.
  std::array<Flyer, 2> pair = {Flyer(briefingFor(0, room, {spot - 4 * ways[0]}), room),
                               Flyer(briefingFor(0, room, {spot - 4 * ways[1]}), room)};
  double least = kUnlimited;
  for (Tick now = 0; now < toTicks(7); ++now) {
    least = std::min(least, (pair[0].positionAt(now) - pair[1].positionAt(now)).norm());
    for (int i = 0; i < 2 && now % kFlyerFrame == 0; ++i) {
      std::vector<Vec3> seen;
      if (least < sight) seen.emplace_back(pair[1 - i].positionAt(now) + detectorNoise(random));
      pair[i].look(now, seen);
      if (now == 0) {
        EXPECT_TRUE(pair[i].flyStraight(now, spot + 3 * ways[i]));
      }
      pair[i].pilot.commit(now, pair[i].outbox);
    }
  }
  return least;
}

TEST(Dodging, DronesThatSeeEachOtherTooLateToStopPassClear) {
  Random random(1, "late meetings");
  for (int trial = 0; trial < 20; ++trial) {
    EXPECT_GT(meetUnheard(random, kPi, 3.7), 0.5) << "head-on " << trial;
    EXPECT_GT(meetUnheard(random, kPi / 2, 2.6), 0.5) << "crossing " << trial;
  }
}

}  // namespace
}  // namespace racer
