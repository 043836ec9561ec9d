#include "agents/safety/airspace.hpp"

#include <gtest/gtest.h>

#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

/// A hovering drone, and a teammate that flies past it.
class Flypast : public testing::Test {
 protected:
  Flypast() { room.with(column(0, 0, 10, 6), Occupancy::kFree); }

  /// Returns in how many frames the watcher guessed the other's flight.
  int guessedFrames(double latency, bool in_sight) {
    std::map<Tick, Outbox> in_the_air;
    int guessed = 0;
    for (Tick now = 0; now < toTicks(5); now += kFlyerFrame) {
      passer.look(now);
      if (now == toTicks(1)) {
        EXPECT_TRUE(passer.flyStraight(now, {8, 4, 1}));
      }
      passer.pilot.commit(now, passer.outbox);
      in_the_air[now + toTicks(latency)] = std::exchange(passer.outbox, {});
      watcher.hear(now, in_the_air[now]);
      watcher.look(now, in_sight ? std::vector{passer.positionAt(now)} : std::vector<Vec3>());
      watcher.pilot.commit(now, watcher.outbox);
      in_the_air[now + toTicks(latency) + 1] = std::exchange(watcher.outbox, {});
      passer.hear(now, in_the_air[now + 1]);
      const auto others = watcher.pilot.neighbours(now);
      guessed += static_cast<int>(!std::ranges::all_of(others, &Neighbour::isHeard));
    }
    return guessed;
  }

  Room room{10, 6};
  std::vector<Vec3> starts = {{5, 2.8, 1}, {2, 4, 1}};
  Flyer watcher{briefingFor(0, room, starts), room};
  Flyer passer{briefingFor(1, room, starts), room};
};

TEST_F(Flypast, AFreshPlanIsTrusted) { EXPECT_EQ(guessedFrames(0.1, true), 0); }

TEST_F(Flypast, AStalePlanIsNotTrustedUpClose) { EXPECT_GT(guessedFrames(0.3, true), 15); }

TEST_F(Flypast, NorIsItBehindAWall) { EXPECT_GT(guessedFrames(0.3, false), 15); }

TEST_F(Flypast, AnUnheardDroneIsGuessedAndMakesTheWatcherSlow) {
  EXPECT_GT(guessedFrames(100, true), 35);
  EXPECT_EQ(watcher.pilot.settings().limits.speed, PilotParams().mute_speed);
}

TEST(RadioCheck, ASilentDroneIsRememberedForAWhileThoughOthersAreHeard) {
  RadioCheck radio;
  Tick now = toTicks(20);
  for (int frame = 0; frame < 5; ++frame, now += kFlyerFrame) {
    EXPECT_FALSE(radio.mustFlyBySight(now));
    radio.noteUnheard(now, Vec3::Zero(), std::array{Vec3(2, 0, 0)});
    radio.noteMessage(3.0);
  }
  EXPECT_TRUE(radio.mustFlyBySight(now + toTicks(3)));
  now += toTicks(10);
  EXPECT_FALSE(radio.mustFlyBySight(now));
  radio.noteUnheard(now, Vec3::Zero(), std::array{Vec3(2, 0, 0)});
  EXPECT_FALSE(radio.mustFlyBySight(now)) << "one glimpse may be a lost message";
}

TEST(RadioCheck, AShortRangeLimitsTheSpeedOnceItIsKnownToBeShort) {
  const Limits limits;
  RadioCheck radio;
  radio.noteMessage(3.0);
  radio.noteUnheard(0, Vec3::Zero(), std::array{Vec3(2.8, 0, 0)});
  EXPECT_EQ(radio.warnedSpeed(0.5, limits, kUsualRadius), kUnlimited)
      << "that one is mute, or its word was lost";

  radio.noteUnheard(0, Vec3::Zero(), std::array{Vec3(4, 0, 0)});
  const double speed = radio.warnedSpeed(0.5, limits, kUsualRadius);
  EXPECT_NEAR(2 * (0.5 * speed + speed * speed / 2) + 2 * kUsualRadius, 3.0, 1e-9);
  radio.noteMessage(5.0);
  EXPECT_GT(radio.warnedSpeed(0.5, limits, kUsualRadius), limits.speed);
}

TEST(RadioCheck, AWideBodyKeepsTimeInHandToGetAside) {
  const Limits limits;
  RadioCheck radio;
  radio.noteMessage(5.0);
  radio.noteLimit();
  const auto spare_seconds = [&](double radius) {
    const double speed = radio.warnedSpeed(0.5, limits, radius);
    return (2.5 - radius - speed * speed / 2) / speed - 0.5;
  };
  EXPECT_NEAR(spare_seconds(0.07), 0.0, 1e-9);
  EXPECT_NEAR(spare_seconds(0.38), 0.24, 0.01);
}

}  // namespace
}  // namespace racer
