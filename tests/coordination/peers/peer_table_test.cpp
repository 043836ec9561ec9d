#include "coordination/peers/peer_table.hpp"

#include <gtest/gtest.h>

#include "coordination/peers/roster.hpp"

namespace racer {
namespace {

TEST(PeerTable, EveryTeammateIsInContactAtLaunchUntilTheTimeout) {
  const Tick launch = toTicks(1000);
  PeerTable peers(1, 3, 1.5);
  peers.advance(launch);
  peers.advance(launch + toTicks(1));
  EXPECT_FALSE(peers.inContact(1, launch));
  EXPECT_EQ(peers.countInContact(launch + toTicks(1.5)), 2);
  EXPECT_EQ(peers.countInContact(launch + toTicks(1.5) + 1), 0);
  EXPECT_FALSE(peers.hasRegainedAny());
}

TEST(PeerTable, WhatWasSaidBeforeASilenceNoLongerHolds) {
  PeerTable peers(0, 2, 1.0);
  peers.hear(100, 1);
  peers.hear(250, 1);
  peers.hear(150, 1);  // read late, by another part of the drone
  EXPECT_TRUE(peers.vouchesFor(1, 100, 450));
  EXPECT_FALSE(peers.hasRegainedAny());

  peers.hear(451, 1);
  EXPECT_TRUE(peers.inContact(1, 451));
  EXPECT_FALSE(peers.vouchesFor(1, 250, 451));
  EXPECT_TRUE(peers.vouchesFor(1, 451, 451));
  EXPECT_TRUE(peers.hasRegainedAny());
}

/// Teammate 1 is heard again at 10 s, and then reports these backlogs, two a second.
double secondsToCatchUp(std::initializer_list<int> backlogs) {
  PeerTable peers(0, 2, 1.0);
  peers.advance(0);
  EXPECT_FALSE(peers.isCatchingUpWith(1, 0));
  Tick now = toTicks(10);
  peers.hear(now, 1);
  for (const int backlog : backlogs) {
    now += toTicks(0.5);
    peers.hear(now, 1);
    peers.noteBacklog(now, 1, backlog);
    if (!peers.isCatchingUpWith(1, now)) break;
  }
  while (peers.isCatchingUpWith(1, now)) ++now;
  return toSeconds(now) - 10;
}

TEST(PeerTable, AReturningTeammatesMapIsAwaitedWhileItComesIn) {
  EXPECT_EQ(secondsToCatchUp({20}), 0.5);
  EXPECT_EQ(secondsToCatchUp({5000, 5000, 4000, 3000, 2000, 1000, 10}), 3.5);
  EXPECT_EQ(secondsToCatchUp({5000, 4990, 4980, 4970, 4960, 4950}), 2.0) << "a slow radio";
  EXPECT_EQ(secondsToCatchUp({}), 1.5) << "no bookkeeping";
}

TEST(PeerTable, NoPartnerIsChosenWhoseMapIsAwaited) {
  for (const bool await_maps : {true, false}) {
    PeerTable peers(0, 2, 1.0);
    Roster roster({0, {Vec3::Zero(), Vec3::Ones()}, std::vector<Viewpoint>(2)}, peers,
                  {.await_maps = await_maps});
    peers.advance(0);
    Roster::Report report;
    report.attempt_age = toTicks(5);
    roster.hear(toTicks(10), 1, report);
    EXPECT_EQ(roster.choosePartner(toTicks(10), {}).has_value(), !await_maps);
    peers.noteBacklog(toTicks(10.9), 1, 0);
    EXPECT_EQ(roster.choosePartner(toTicks(10.9), {}), 1);
  }
}

TEST(PeerTable, AHaltedTeammateIsInContactButDoesNoWork) {
  PeerTable peers(0, 2, 1.0);
  peers.hear(0, 1);
  peers.noteHalted(1);
  EXPECT_TRUE(peers.isUnbroken(1, 0, 10));
  EXPECT_FALSE(peers.isWorking(1, 10));
  EXPECT_FALSE(peers.vouchesFor(1, 0, 10));
}

TEST(PeerTable, AnyMessageKeepsATeammateOnTheRoster) {
  PeerTable peers(0, 2, 1.0);
  Roster roster({0, {Vec3::Zero(), Vec3::Ones()}, std::vector<Viewpoint>(2)}, peers, {});
  roster.hear(0, 1, {});
  for (Tick now = 0; now <= toTicks(4); now += toTicks(0.5)) peers.hear(now, 1);
  EXPECT_TRUE(roster.inContact(1, toTicks(4.5)));
  EXPECT_FALSE(roster.inContact(1, toTicks(5.5)));
  EXPECT_TRUE(roster.isMissing(1, toTicks(5.5)));
}

}  // namespace
}  // namespace racer
