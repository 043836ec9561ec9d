#include "agents/safety/dodge_ways.hpp"

#include <gtest/gtest.h>

#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

/// A near miss. Every third is level and dead ahead, which is where a tie would be.
Threat randomMeeting(Random& random, int trial) {
  const Vec3 bearing = levelDirection(random.uniform(-kPi, kPi));
  const double distance = random.uniform(0.6, 3.0);
  Threat relative = {{distance * bearing, -random.uniform(0.3, 3.0) * bearing}};
  if (trial % 3 == 0) return relative;
  relative.position += randomPoint(random, {Vec3::Constant(-0.3), Vec3::Constant(0.3)});
  relative.velocity += randomPoint(random, {Vec3::Constant(-0.3), Vec3::Constant(0.3)});
  return relative;
}

/// The largest cosine between a way of one drone and a way of the other.
double likenessOfWays(const Threat& one, const Threat& other) {
  double likeness = -1.0;
  for (const Vec3& mine : waysToDodge(std::array{one}, Vec3::Zero())) {
    for (const Vec3& theirs : waysToDodge(std::array{other}, Vec3::Zero())) {
      likeness = std::max(likeness, mine.dot(theirs));
    }
  }
  return likeness;
}

TEST(DodgeWays, TwoDronesNeverShareAWay) {
  Random random(1, "ways");
  for (int trial = 0; trial < 3000; ++trial) {
    const Threat relative = randomMeeting(random, trial);
    ASSERT_LT(likenessOfWays(relative, {{-relative.position, -relative.velocity}}), 1e-9);
    ASSERT_FALSE(waysToDodge(std::array{relative}, Vec3::Zero()).empty());
  }
  const Threat above = {{{0, 0, 1}, {0, 0, -1}}};
  EXPECT_LT(likenessOfWays(above, {{-above.position, -above.velocity}}), 1e-9);
}

TEST(DodgeWays, NorWhenEachHasOnlyItsOwnNoisyTrackOfTheOther) {
  Random random(2, "noisy ways");
  for (int trial = 0; trial < 3000; ++trial) {
    const Threat truth = randomMeeting(random, trial);
    std::array<DroneTracker, 2> trackers;
    for (Tick now = 0; now <= 4 * kFlyerFrame; now += kFlyerFrame) {
      const Vec3 place = truth.after(toSeconds(now - 4 * kFlyerFrame));
      trackers[0].update(now, place, std::array{detectorNoise(random)});
      trackers[1].update(now, Vec3::Zero(), std::array{Vec3(place + detectorNoise(random))});
      const auto threat_to = [&](int drone) {
        const Track& track = trackers[drone].tracks().back();
        return Threat{track.relative, track.isYoung()};
      };
      if (now > 0) {
        ASSERT_LT(likenessOfWays(threat_to(0), threat_to(1)), 0.1) << trial << " at " << now;
      }
    }
  }
}

TEST(DodgeWays, DronesThatMeetHeadOnAtOneHeightKeepRightAndOneOfThemClimbs) {
  const DodgeWays eastbound({{{-2, 0, 0}, {3, 0, 0}}});
  const DodgeWays westbound({{{2, 0, 0}, {-3, 0, 0}}});
  EXPECT_TRUE(eastbound.permit(-Vec3::UnitY()));
  EXPECT_TRUE(westbound.permit(Vec3::UnitY()));
  EXPECT_EQ(eastbound.up * westbound.up, -1);
}

TEST(DodgeWays, ADroneBetweenOneAboveAndOneBelowStaysLevel) {
  const std::array<Threat, 2> threats = {Threat{{{-2, 0, 0.4}, {2, 0, 0}}},
                                         Threat{{{-2, 0, -0.4}, {2, 0, 0}}}};
  const std::vector<Vec3> ways = waysToDodge(threats, Vec3::UnitX());
  EXPECT_FALSE(ways.empty());
  for (const Vec3& way : ways) EXPECT_EQ(way.z(), 0.0);
}

}  // namespace
}  // namespace racer
