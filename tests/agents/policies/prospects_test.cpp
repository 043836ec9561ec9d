#include "agents/policies/plus/prospects.hpp"

#include <gtest/gtest.h>

#include "agents/policies/plus/dead_ends.hpp"
#include "agents/policies/plus/perseverance.hpp"
#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

/// A hall that is unknown beyond x = 10, and has one unknown pocket at (5, 8).
class HallWithAPocket : public testing::Test {
 protected:
  HallWithAPocket() {
    for (const Box& known : {column(0, 0, 4.4, 16), column(5.6, 0, 10, 16),
                             column(4.4, 0, 5.6, 7.2), column(4.4, 8.8, 5.6, 16)}) {
      report(room.map, known, Occupancy::kFree);
    }
    cells.invalidate(room.propagateChanges());
    itinerary.replan(0, {{&position, 1}});
  }

  Prospects sample() {
    return sampleProspects({itinerary,
                            itinerary.courseFrom(position),
                            params,
                            position,
                            room.map.grid().bounds(),
                            {},
                            9.0});
  }
  [[nodiscard]] Vec3 placeOf(const Outlook::Target& target) const {
    return octantCentre(cells.grid(), target.cell);
  }
  [[nodiscard]] bool isInPocket(const Outlook::Target& target) const {
    return placeOf(target).x() < 6;
  }

  Vec3 position{8, 8, 1};
  Room room{20, 16};
  PlusParams params;
  PeerTable peers{0, 1, 1.0};
  CellMap cells{room.map, 0.35, true};
  Itinerary itinerary{briefingFor(0, room, {position}), peers, cells, {}, 1.5, {}};
  Outlook outlook{cells, {}, {}};
};

TEST_F(HallWithAPocket, APocketIsWorthMoreThanOpenUnknownSpaceIfPocketsArePrized) {
  params.outlook.way_worth = params.outlook.haze = 0;
  for (const bool prized : {true, false}) {
    params.pockets = prized;
    double pocket = 0;
    double bulk = 0;
    for (const Outlook::Target& target : sample().targets) {
      const double worth = target.worth / target.volume /
                           itinerary.urgencyOf(itinerary.regions().regionAt(placeOf(target)));
      if (isInPocket(target)) pocket = worth;
      if (placeOf(target).x() > 14) bulk = worth;
    }
    ASSERT_GT(bulk, 0);
    EXPECT_GT(pocket, (prized ? 2.5 : 0.99) * bulk);
    EXPECT_LT(pocket, (prized ? 100 : 1.01) * bulk);
  }
}

TEST(PlusParams, LegsAndWaitsGrowOnlyForASluggishDrone) {
  const PlusParams usual;
  const PlusParams nimble = scaledToLimits(usual, {.acceleration = 3, .yaw_rate = 2}, {});
  EXPECT_EQ(nimble.rollouts.leg_time, usual.rollouts.leg_time);
  EXPECT_EQ(nimble.patience, usual.patience);
  EXPECT_DOUBLE_EQ(scaledToLimits(usual, {.acceleration = 0.25}, {}).rollouts.leg_time,
                   2 * usual.rollouts.leg_time);
  EXPECT_DOUBLE_EQ(scaledToLimits(usual, {.yaw_rate = 0.3}, {}).patience, 3 * usual.patience);
}

TEST_F(HallWithAPocket, AFewTargetsAreWorthAsMuchAsAll) {
  const auto worth_of = [&](int targets) {
    params.outlook.targets = targets;
    const Prospects prospects = sample();
    EXPECT_LT(std::ssize(prospects.targets), targets + targets / 5);
    double worth = 0;
    for (const Outlook::Target& target : prospects.targets) worth += target.worth;
    return worth;
  };
  EXPECT_NEAR(worth_of(200) / worth_of(10000), 1, 0.1);
}

TEST_F(HallWithAPocket, WhatAWorkingTeammateFacesCountsAsSeen) {
  outlook.aimAt(sample().targets);
  Neighbour teammate = {{{Trajectory::hover(0, {{7.5, 8, 1}, kPi}), std::nullopt}}, 1};
  for (const bool halted : {false, true}) {
    teammate.halted = halted;
    std::vector<int> seen;
    addTeamViews(0, std::array<const Neighbour*, 1>{&teammate}, outlook, seen);
    EXPECT_EQ(seen.empty(), halted);
    for (const int target : seen) EXPECT_TRUE(isInPocket(outlook.targets()[target]));
  }
}

TEST_F(HallWithAPocket, WhatStaysUnknownInPlainViewLosesItsWorth) {
  const auto is_in_pocket = [&](const Outlook::Target& target) { return isInPocket(target); };
  const auto before = std::ranges::count_if(sample().targets, is_in_pocket);
  ASSERT_GT(before, 5);
  for (int frame = 0; frame < 40; ++frame) {
    outlook.aimAt(sample().targets);
    doubtTargetsInView({.position = position, .yaw = kPi}, outlook, cells);
  }
  EXPECT_LT(std::ranges::count_if(sample().targets, is_in_pocket), before / 3);
}

TEST_F(HallWithAPocket, AStopGoesWithAGateThatFailsTwiceAndComesBackOnce) {
  const BlockChange block = {{0, 0, 0}, 0};
  room.worth.update(0, position, std::nullopt, {&block, 1});
  DeadEnds dead_ends(room.field, cells, 1.8);
  const Regions& regions = itinerary.regions();
  const Vec3 stop(19, 15, 1);
  const auto hidden_after_replan = [&] {
    itinerary.replan(0, {{&position, 1}});
    return regions.all()[regions.regionAt(stop)].hidden;
  };
  dead_ends.addGate({11, 8, 1}, regions, regions.regionAt(stop));
  EXPECT_GT(hidden_after_replan(), 10);
  dead_ends.addGate({11, 8.3, 1}, regions, regions.regionAt(stop));
  EXPECT_EQ(hidden_after_replan(), 0);
}

TEST_F(HallWithAPocket, ADroneGivesUpWithoutFruitEvenIfItWavers) {
  for (const double yield : {0.0, 1.0}) {
    Perseverance perseverance(room.worth, {}, room.map.grid().bounds(), {});
    int seconds = 0;
    for (; seconds < 200; ++seconds) {
      perseverance.noteYield(yield);
      const Course::Gate gate = {Vec3(seconds % 2 == 0 ? 1 : 19, 8, 1), 9};
      if (perseverance.isFruitless(toTicks(seconds), gate, 1.5)) break;
    }
    EXPECT_GT(seconds, 15);
    EXPECT_EQ(seconds < 40, yield == 0);
  }
}

TEST_F(HallWithAPocket, TheLongerADroneLooksInVainTheMoreItTakesToGoOn) {
  const BlockChange block = {{0, 0, 0}, 0};
  room.worth.update(0, position, std::nullopt, {&block, 1});
  for (const double distance : {1.0, 30.0}) {
    Perseverance perseverance(room.worth, {}, room.map.grid().bounds(), {});
    const double at_first = perseverance.leastToGoOnFor();
    for (int seconds = 0; seconds < 500; ++seconds)
      perseverance.isFruitless(toTicks(seconds), {position, distance}, 1.5);
    EXPECT_EQ(perseverance.leastToGoOnFor() > 2 * at_first, distance < 2)
        << "a long way is no look";
    EXPECT_LT(perseverance.leastToGoOnFor(), room.worth.mayStayUnseen());
  }
}

}  // namespace
}  // namespace racer
