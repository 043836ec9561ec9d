#include "agents/policies/navigator.hpp"

#include <gtest/gtest.h>

#include <deque>

#include "planning/frontiers/line_of_sight.hpp"
#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

struct Courier : Flyer {
  Courier(const Briefing& briefing, Room& room, std::optional<Vec3> destination)
      : Flyer(briefing, room),
        navigator(briefing, pilot, room, times),
        goal(std::move(destination)) {}

  void think(Tick now) {
    look(now, in_view);
    if (goal && (pilot.setpoint(now).position - *goal).norm() < 0.1) goal.reset();
    if (!pilot.isPlanning() && (flying || !navigator.giveWay(now)) && goal &&
        (!flying || pilot.needsReplan() || now % kTicksPerSecond == 0)) {
      const auto outcome = navigator.goTo(now, {*goal, 0.0}, *goal + Vec3::UnitX());
      flying = outcome == Navigator::Outcome::kOnItsWay || outcome == Navigator::Outcome::kPartWay;
    }
    flying &= goal.has_value();
    pilot.commit(now, outbox);
  }

  Navigator navigator;
  std::optional<Vec3> goal;
  std::vector<Vec3> in_view;
  bool flying = false;
};

struct Errand {
  Vec3 start;
  std::optional<Vec3> goal;
  bool halted = false;
};

void expectAllArrive(Room& room, const std::vector<Errand>& errands) {
  Briefing briefing{0, room.map.grid().bounds(), {}};
  for (const Errand& errand : errands) briefing.starts.push_back({errand.start, 0.0});
  std::deque<Courier> flyers;
  for (const Errand& errand : errands) {
    flyers.emplace_back(briefing, room, errand.goal);
    if (errand.halted) flyers.back().pilot.halt();
    ++briefing.id;
  }
  double separation = kUnlimited;
  double clearance = kUnlimited;
  for (Tick now = 0; now < toTicks(60); now += 4) {
    for (Courier& sender : flyers) {
      for (const Datagram& datagram : std::exchange(sender.outbox, {})) {
        for (Courier& receiver : flyers) receiver.pilot.receive(now, datagram, receiver.outbox);
      }
    }
    for (Courier& flyer : flyers) {
      if (now % 20 == 0) flyer.think(now);
      const Vec3 position = flyer.pilot.setpoint(now).position;
      clearance = std::min(clearance, room.field.clearance(position));
      for (const Courier& other : flyers) {
        if (&other == &flyer) continue;
        separation = std::min(separation, (other.pilot.setpoint(now).position - position).norm());
      }
    }
  }
  for (const Courier& flyer : flyers) EXPECT_FALSE(flyer.goal) << flyer.pilot.restingPlace();
  EXPECT_GE(separation, 0.6);
  EXPECT_GE(clearance, 0.27);
}

/// Two halls, joined at y = 3 by a passage 1.2 m wide.
void buildPassage(Room& room, double from, double to) {
  room.with(column(0, 0, 14, 6), Occupancy::kFree)
      .with(column(from, 0, to, 2.4), Occupancy::kOccupied)
      .with(column(from, 3.6, to, 6), Occupancy::kOccupied);
}

TEST(Navigator, TwoDronesThatMeetInADoorOrACorridorGetPast) {
  for (const double half_length : {0.1, 1.0, 3.5}) {
    for (const double distance : {0.6, 2.0, 4.5}) {
      SCOPED_TRACE(testing::Message() << half_length << " m, from " << distance << " m");
      Room room(14, 6);
      buildPassage(room, 7 - half_length, 7 + half_length);
      expectAllArrive(
          room, {{{7 - distance, 3, 1}, Vec3(13, 3, 1)}, {{7 + distance, 3, 1}, Vec3(1, 3, 1)}});
    }
  }
}

TEST(Navigator, AnIdleDroneClearsThePassage) {
  Room room(14, 6);
  buildPassage(room, 5, 9);
  expectAllArrive(room, {{{7, 3, 1}, std::nullopt}, {{1, 3, 1}, Vec3(13, 3, 1)}});
}

TEST(Navigator, ADroneInADeadEndIsLetOut) {
  Room room(14, 6);
  buildPassage(room, 9, 14);
  expectAllArrive(room, {{{11, 3, 1}, Vec3(13.4, 3, 1)}, {{13, 3, 1}, Vec3(2, 3, 1)}});
}

TEST(Navigator, FourDronesCrossInTheOpen) {
  Room room(8, 8);
  room.with(column(0, 0, 8, 8), Occupancy::kFree);
  expectAllArrive(room, {{{1, 4, 1}, Vec3(7, 4, 1)},
                         {{7, 4, 1}, Vec3(1, 4, 1)},
                         {{4, 1, 1}, Vec3(4, 7, 1)},
                         {{4, 7, 1}, Vec3(4, 1, 1)}});
}

TEST(Navigator, GetsPastAHaltedTeammateThatItStoppedRightBeside) {
  Random random(1, "wrecks");
  for (int round = 0; round < 100; ++round) {
    SCOPED_TRACE(round);
    const Vec3 wreck(5, random.uniform(0.5, 1.2), random.uniform(0.6, 1.4));
    const double pillar = wreck.y() + random.uniform(0.5, 1.2);
    Room room(10, 6);
    room.with(column(0, 0, 10, 6), Occupancy::kFree)
        .with(column(4.8, pillar, 5.8, pillar + 1), Occupancy::kOccupied);
    const Vec3 start = wreck - random.uniform(0.651, 0.9) * Vec3::UnitX();
    expectAllArrive(room, {{start, Vec3(9, wreck.y(), 1)}, {wreck, std::nullopt, true}});
  }
}

TEST(Navigator, ReachesAGoalJustOutsideAHaltedTeammatesDownwash) {
  Room room(10, 6);
  room.with(column(0, 0, 10, 6), Occupancy::kFree);
  expectAllArrive(room, {{{1, 3, 1}, Vec3(5, 3.66, 1.3)}, {{5, 3, 0.5}, std::nullopt, true}});
}

TEST(Navigator, DoesNotWaverBetweenTwoWaysThatUnheardDronesBlock) {
  Room room(10, 5);
  room.with(column(0, 0, 10, 5), Occupancy::kFree)
      .with(column(3, 1.2, 6, 3.8), Occupancy::kOccupied);
  const std::vector<Vec3> parked = {{5.8, 0.6, 1}, {5.8, 4.4, 1}};
  Courier flyer(briefingFor(0, room, {{1, 2.4, 1}}), room, Vec3(9, 2.5, 1));
  int crossings = 0;
  for (Tick now = 0; now < toTicks(28); now += kFlyerFrame) {
    const Vec3 position = flyer.positionAt(now);
    flyer.in_view.clear();
    for (const Vec3& other : parked) {
      if ((other - position).norm() < 4.5 && inSight(room.map, position, other))
        flyer.in_view.push_back(other);
    }
    flyer.think(now);
    crossings += (position.y() < 2.5) != (flyer.positionAt(now + kFlyerFrame).y() < 2.5) ? 1 : 0;
  }
  EXPECT_GE(crossings, 1) << "it tries the other way";
  EXPECT_LE(crossings, 2);
}

TEST(Navigator, LooksBeforeItGivesWayFromItsStart) {
  Room room(8, 6);
  // Beside and behind the drone, the space is only presumed free.
  room.with(column(4.2, 0, 8, 6), Occupancy::kFree)
      .with(column(0, 0, 8, 2.3), Occupancy::kFree)
      .with(column(0, 3.7, 8, 6), Occupancy::kFree);
  const Vec3 start(4, 3, 1);
  Courier flyer(briefingFor(0, room, {start}), room, std::nullopt);
  flyer.in_view = {{4.9, 3, 1}};
  Tick now = 0;
  for (; now < toTicks(10) && flyer.pilot.isHovering(now); now += kFlyerFrame) flyer.think(now);
  ASSERT_LT(now, toTicks(10)) << "it loses patience";
  EXPECT_LT((flyer.pilot.restingPlace() - start).norm(), 0.01);
  EXPECT_GT(std::abs(flyer.pilot.setpoint(toTicks(20)).yaw), 0.5);
}

TEST(Navigator, AGoalEqualToTheStartIsATurn) {
  Room room(4, 4);
  room.with(column(0, 0, 4, 4), Occupancy::kFree);
  Courier flyer({0, room.map.grid().bounds(), {{{2, 2, 1}, 0.0}}}, room, std::nullopt);
  EXPECT_EQ(flyer.navigator.goTo(0, {{2, 2, 1}, 1.0}, {2, 3, 1}), Navigator::Outcome::kOnItsWay);
  EXPECT_NEAR(flyer.pilot.setpoint(toTicks(10)).yaw, 1.0, 0.01);
}

}  // namespace
}  // namespace racer
