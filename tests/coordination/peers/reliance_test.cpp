#include "coordination/peers/reliance.hpp"

#include <gtest/gtest.h>

#include "coordination/peers/roster.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// Drone 0 of three. Drone 1 was last heard at 5 m, and drone 2 at 1 m.
struct Parted {
  explicit Parted(FinishRule rule, double endurance = kUnlimited)
      : briefing{.id = 0,
                 .box = room.map.grid().bounds(),
                 .starts = std::vector<Viewpoint>(3),
                 .endurance = endurance},
        reliance(briefing, peers, room.worth, {}, {rule}) {
    peers.advance(0);
    peers.locate(1, {{1, 1, 1}, {6, 1, 1}});
    peers.locate(2, {{1, 1, 1}, {2, 1, 1}});
    reliance.update(0);
    reliance.update(toTicks(2));
  }

  Room room{30, 10};
  Briefing briefing;
  PeerTable peers{0, 3, 1.0};
  Reliance reliance;
};

TEST(Reliance, VerifyReliesOnNobodyAndTrustOnEverybodySilent) {
  EXPECT_FALSE(Parted(FinishRule::kVerify).reliance.reliesOnAny());
  const Parted trusting(FinishRule::kTrust);
  EXPECT_TRUE(trusting.reliance.reliesOn(1));
  EXPECT_TRUE(trusting.reliance.reliesOn(2));
  EXPECT_FALSE(trusting.reliance.meetingPlace());
}

TEST(Reliance, NobodyWaitsForATeammateThatFellSilentWellInRange) {
  const Parted meeting(FinishRule::kMeet);
  EXPECT_TRUE(meeting.reliance.reliesOn(1));
  EXPECT_FALSE(meeting.reliance.reliesOn(2));
  EXPECT_EQ(meeting.reliance.meetingPlace(), Vec3(15, 5, 1));
}

TEST(Reliance, AMuteDroneGoesToNoMeetingButStillTrusts) {
  for (const FinishRule rule : {FinishRule::kMeet, FinishRule::kTrust}) {
    Parted mute(rule);
    mute.reliance.loseRadio();
    EXPECT_EQ(mute.reliance.update(toTicks(3)), rule == FinishRule::kMeet);
    EXPECT_EQ(mute.reliance.reliesOnAny(), rule == FinishRule::kTrust);
    EXPECT_FALSE(mute.reliance.meetingPlace());
  }
}

TEST(Reliance, DronesThatCameAtAboutOneTimeGiveUpOnTheMissingTogether) {
  const auto gives_up_at = [](double arrival) {
    Parted meeting(FinishRule::kMeet);
    Tick now = toTicks(arrival);
    meeting.reliance.arrive(now);
    while (now < toTicks(1000) && !meeting.reliance.update(now)) ++now;
    EXPECT_FALSE(meeting.reliance.isWaiting());
    return toSeconds(now);
  };
  EXPECT_EQ(gives_up_at(38), gives_up_at(43));
  EXPECT_GT(gives_up_at(43), 1.5 * 43 + 10);
  EXPECT_LT(gives_up_at(38), 2.2 * 38);
}

/// It comes to the meeting at 200 s, and from 220 s on leaves it once in each period.
double givesUpAfterErrands(double seconds_away, double period, double endurance = kUnlimited) {
  Parted meeting(FinishRule::kMeet, endurance);
  const Tick first = toTicks(220);
  Tick now = toTicks(200);
  for (; now < toTicks(1000) && !meeting.reliance.update(now); ++now) {
    if (now >= first && (now - first) % toTicks(period) < toTicks(seconds_away)) {
      meeting.reliance.leave();
    } else {
      meeting.reliance.arrive(now);
    }
  }
  return toSeconds(now);
}

TEST(Reliance, ShortErrandsDoNotPutOffTheEndOfAMeeting) {
  const double undisturbed = givesUpAfterErrands(0, 60);
  EXPECT_LT(undisturbed, 400);
  for (int period = 2; period < 120; period += 3)
    EXPECT_NEAR(givesUpAfterErrands(1, period), undisturbed, 1.1) << period;
}

TEST(Reliance, AfterALongErrandTheWaitBeginsAnew) {
  const double end = givesUpAfterErrands(30, 1000);
  EXPECT_GT(end, 1.5 * 250);
  EXPECT_LT(end, 2 * 250);
}

TEST(Reliance, MostOfTheBatteryIsKeptForTheWorkOfTheMissing) {
  for (const double left : {100.0, 150.0, 300.0}) {
    const double waited = givesUpAfterErrands(0, 60, 200 + left) - 200;
    EXPECT_GT(waited, 0.25 * left);
    EXPECT_LT(waited, 0.4 * left);
  }
}

/// It comes to the meeting at 20 s. On each visit, drone 2 brings the map of `metres` more.
double givesUpAfterVisits(std::initializer_list<double> visits, double metres) {
  Parted meeting(FinishRule::kMeet);
  meeting.peers.locate(2, {{1, 1, 1}, {1, 6, 1}});
  double known = 10;
  const auto learn = [&](Tick now) {
    report(meeting.room.map, column(0, 0, known, 10), Occupancy::kFree);
    meeting.room.worth.update(now, {1, 1, 1}, std::nullopt, meeting.room.propagateChanges());
  };
  Tick now = toTicks(20);
  learn(now);
  meeting.reliance.update(now);
  meeting.reliance.arrive(now);
  for (; now < toTicks(1000) && meeting.reliance.reliesOn(1); ++now) {
    if (std::ranges::count(visits, now, toTicks) != 0) {
      meeting.peers.hear(now, 2);
      known += metres;
      learn(now);
    }
    meeting.reliance.update(now);
  }
  return toSeconds(now);
}

TEST(Reliance, AMeetingGoesOnWhenATeammateComesButNotWhenItComesAgain) {
  EXPECT_LT(givesUpAfterVisits({}, 2), 50);
  EXPECT_GT(givesUpAfterVisits({40}, 2), 70);
  EXPECT_EQ(givesUpAfterVisits({40, 60}, 2), givesUpAfterVisits({40}, 2));
}

TEST(Reliance, ATeammateThatBringsNoNewsDoesNotPutOffTheEndOfAMeeting) {
  EXPECT_EQ(givesUpAfterVisits({40}, 0), givesUpAfterVisits({}, 0));
}

TEST(Reliance, ALaterMeetingWaitsForTheTimeSinceTheLastAndNotForTheWholeMission) {
  Parted meeting(FinishRule::kMeet);
  const auto wait_from = [&](Tick now) {
    meeting.reliance.update(now);
    EXPECT_TRUE(meeting.reliance.reliesOn(1));
    meeting.reliance.arrive(now);
    while (now < toTicks(2000) && !meeting.reliance.update(now)) ++now;
    return now;
  };
  const Tick first_end = wait_from(toTicks(300));
  EXPECT_GT(toSeconds(first_end), 450);
  meeting.peers.hear(first_end + 1, 1);
  const Tick back_at = first_end + toTicks(40);
  const double waited = toSeconds(wait_from(back_at) - back_at);
  EXPECT_GT(waited, 30);
  EXPECT_LT(waited, 0.3 * toSeconds(back_at));
}

TEST(Reliance, ATeammateThatStartsOutOfRangeIsNotTakenForDead) {
  Room room{30, 10};
  const Briefing briefing{0,
                          room.map.grid().bounds(),
                          {{{1, 1, 1}, 0.0}, {{5, 1, 1}, 0.0}, {{9, 1, 1}, 0.0}, {{1, 2, 1}, 0.0}}};
  PeerTable peers(0, 4, 1.0);
  Reliance reliance(briefing, peers, room.worth, {}, {});
  peers.advance(0);
  peers.locate(1, {{1, 1, 1}, {5, 1, 1}});
  reliance.update(toTicks(2));
  reliance.update(toTicks(3));
  EXPECT_TRUE(reliance.reliesOn(1)) << "a start says nothing of the radio's range";
  EXPECT_TRUE(reliance.reliesOn(2));
  EXPECT_FALSE(reliance.reliesOn(3));
}

TEST(Reliance, WordThatTheSpaceIsExploredIsPassedOn) {
  const Briefing briefing{0, {Vec3::Zero(), Vec3::Ones()}, std::vector<Viewpoint>(3)};
  PeerTable sender(0, 3, 1.0);
  sender.noteInformed(0);
  sender.noteInformed(2);
  DroneStatus status_when_idle;
  status_when_idle.idle = true;
  const Datagram status(Roster(briefing, sender, {}).beginStatus(0, status_when_idle));

  PeerTable hearer(1, 3, 1.0);
  Roster roster({1, briefing.box, briefing.starts}, hearer, {});
  ByteReader reader = status.body();
  const int from = roster.readDrone(reader);
  roster.hear(0, from, roster.readStatus(reader));
  EXPECT_TRUE(reader.ok());
  EXPECT_TRUE(roster.peer(0).status.idle);
  EXPECT_TRUE(hearer.isInformed(2));
  EXPECT_FALSE(hearer.isInformed(1));
}

}  // namespace
}  // namespace racer
