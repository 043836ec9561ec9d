#include "coordination/regions/itinerary.hpp"

#include <gmock/gmock.h>

#include <set>

#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// One drone's itinerary, on a map that stays unknown.
struct ItineraryRig {
  ItineraryRig(int id, const Box& box, const std::vector<Viewpoint>& starts,
               const ItineraryParams& params = {})
      : briefing{id, box, starts},
        map(box, {}),
        itinerary(briefing, peers, cells, {}, 1.5, params) {
    peers.advance(0);
    itinerary.board().launch(0);
  }
  explicit ItineraryRig(int id, const ItineraryParams& params = {})
      : ItineraryRig(id, {Vec3::Zero(), Vec3(16, 24, 2)}, {{{7, 1, 1}}, {{9, 1, 1}}}, params) {}

  void replan(double seconds) {
    itinerary.replan(toTicks(seconds), {{&briefing.starts[briefing.id].position, 1}});
  }
  Datagram announcement() {
    Outbox outbox;
    itinerary.board().announce(outbox);
    return outbox.at(0);
  }
  [[nodiscard]] int regionAt(const Vec3& place) const {
    return itinerary.regions().regionAt(place);
  }
  void writeOffNextStop() {
    const Regions& regions = itinerary.regions();
    for (const int node : regions.all()[regionAt(itinerary.route().at(0))].nodes)
      regions.graph().forEachHiddenCell(node, [&](const Index3& cell) { cells.writeOff(cell); });
  }
  RouteBoard::Entry& entry(int drone) { return itinerary.board().entries()[drone]; }

  Briefing briefing;
  PeerTable peers{briefing.id, briefing.teamSize(), 1.0};
  OccupancyMap map;
  CellMap cells{map, 0.35, true};
  Itinerary itinerary;
};

TEST(Itinerary, AllDronesMakeTheSameFirstPlanWithoutAWord) {
  ItineraryRig first(0);
  ItineraryRig second(1);
  EXPECT_EQ(first.itinerary.route(), second.entry(0).stops);
  EXPECT_EQ(second.itinerary.route(), first.entry(1).stops);
  EXPECT_NEAR(std::ssize(first.entry(0).stops), std::ssize(first.entry(1).stops), 3);
}

TEST(Itinerary, AStopThatIsHandedOverComesBackIfNeverConfirmed) {
  for (const bool heard : {true, false}) {
    ItineraryRig giver(0);
    ItineraryRig taker(1);
    const Vec3 stop = giver.entry(0).stops.back();
    giver.entry(0).stops.pop_back();
    giver.entry(1).stops.push_back(stop);
    if (heard) {
      taker.itinerary.board().receive(1, giver.announcement());
      giver.itinerary.board().receive(2, taker.announcement());
    }
    giver.itinerary.board().noteSilences(toTicks(3));
    const auto is_it = [&](const Vec3& other) { return (other - stop).norm() < 0.4; };
    EXPECT_EQ(std::ranges::count_if(giver.entry(1).stops, is_it), heard ? 1 : 0);
    giver.replan(3);
    if (!heard) {
      EXPECT_THAT(giver.itinerary.route(), testing::Contains(stop));
    }
  }
}

TEST(Itinerary, ASilentTeammateIsExpectedToKeepToItsRoute) {
  ItineraryRig rig(0);
  const std::vector<Vec3> theirs = rig.entry(1).stops;
  rig.replan(15);
  EXPECT_EQ(rig.entry(1).presumed.at(0), theirs.front());
  EXPECT_EQ(rig.entry(1).stops.back(), theirs.back());
  EXPECT_THAT(rig.itinerary.route(), testing::Not(testing::Contains(theirs.front())));
  EXPECT_LT(rig.itinerary.urgencyOf(rig.regionAt(theirs.front())),
            rig.itinerary.urgencyOf(rig.regionAt(rig.itinerary.route().front())));
}

TEST(Itinerary, WithNothingLeftItChecksWhatASilentTeammateShouldHaveSeen) {
  ItineraryRig rig(0);
  const std::size_t theirs = rig.entry(1).stops.size();
  for (rig.replan(500); !rig.entry(1).given_up; rig.replan(500)) rig.writeOffNextStop();
  EXPECT_EQ(rig.itinerary.route().size(), theirs);
}

TEST(Itinerary, WithoutPredictionItTakesOverFromASilentTeammateAtOnce) {
  ItineraryRig rig(0, {.predict = false});
  const Vec3 theirs = rig.entry(1).stops.front();
  rig.replan(2);
  EXPECT_THAT(rig.itinerary.route(), testing::Contains(theirs));
}

TEST(Itinerary, WithShortcutsItsCourseRunsOnPastTheFirstStop) {
  for (const bool shortcuts : {true, false}) {
    const ItineraryRig rig(0, {.shortcuts = shortcuts});
    const Course course = rig.itinerary.courseFrom({7, 1, 1});
    const auto is_on_course = [&](const Vec3& stop) {
      return course.stopOfRegion(rig.regionAt(stop)) != Course::kOffCourse;
    };
    EXPECT_EQ(std::ranges::count_if(rig.itinerary.route(), is_on_course),
              shortcuts ? Course::kMostStops : 1);
  }
}

TEST(RouteBoard, ARouteHoldsWhileAnyMessageComesAndUntilItsDroneHaltsOrRests) {
  for (const bool halts : {true, false}) {
    ItineraryRig rig(0);
    for (Tick now = 0; now <= toTicks(5); now += toTicks(0.5)) rig.peers.hear(now, 1);
    rig.itinerary.board().noteSilences(toTicks(5));
    ASSERT_TRUE(rig.entry(1).in_contact);
    if (halts) {
      rig.peers.noteHalted(1);
    } else {
      Outbox outbox;
      ItineraryRig(1).itinerary.board().announceAbsence(outbox);
      rig.itinerary.board().receive(toTicks(5), outbox.at(0));
    }
    rig.itinerary.board().noteSilences(toTicks(5));
    EXPECT_FALSE(rig.entry(1).in_contact);
    EXPECT_TRUE(rig.entry(1).given_up);
  }
}

TEST(Itinerary, AStopOnNoRouteIsLeftToTheSilentTeammateThatPassesBy) {
  for (const bool unconfirmed : {true, false}) {
    ItineraryRig rig(0, {Vec3::Zero(), Vec3(36, 4, 2)}, {{{1, 2, 1}}, {{35, 2, 1}}},
                     {.prize = 1000});
    const Vec3 stop = rig.entry(1).stops.at(1);
    rig.entry(1).in_contact = false;
    rig.entry(1).stops.erase(rig.entry(1).stops.begin() + 1);
    if (unconfirmed) rig.entry(1).offered = {stop};
    rig.itinerary.replan(1, {.places = {&rig.briefing.starts[0].position, 1},
                             .takes_over_below = {},
                             .parts_for_good = true});
    EXPECT_EQ(std::ranges::count(rig.itinerary.route(), stop), unconfirmed ? 1 : 0);
  }
}

TEST(Itinerary, ItHelpsASilentTeammateUnlessTheyHavePartedForGood) {
  for (const bool for_good : {true, false}) {
    ItineraryRig rig(0);
    RouteBoard::Entry& silent = rig.entry(1);
    silent.in_contact = false;
    std::ranges::copy(std::exchange(rig.entry(0).stops, {}), std::back_inserter(silent.stops));
    rig.itinerary.replan(1, {.places = {&rig.briefing.starts[0].position, 1},
                             .takes_over_below = {},
                             .parts_for_good = for_good});
    EXPECT_EQ(rig.itinerary.isEmpty(), for_good);
  }
}

TEST(Itinerary, ItsRoutesCoverAllOfALongTallBox) {
  ItineraryRig rig(0, {Vec3::Zero(), Vec3(60, 8, 10)}, {{{1, 3, 1}}, {{1, 5, 1}}});
  std::set<int> visited;
  for (const int drone : {0, 1}) {
    for (const Vec3& stop : rig.entry(drone).stops) visited.insert(rig.regionAt(stop));
  }
  EXPECT_EQ(visited.size(), rig.itinerary.regions().all().size());
  EXPECT_TRUE(visited.contains(rig.regionAt({59, 7, 9.5})));
}

TEST(Itinerary, GoesToADistantLastRoomOnceThePriceIsLow) {
  ItineraryRig rig(0, {Vec3::Zero(), Vec3(90, 4, 2)}, {{{1, 1, 1}}, {{1, 3, 1}}, {{2, 2, 1}}});
  report(rig.map, column(0, 0, 82, 4), Occupancy::kFree);
  rig.cells.invalidate(rig.map.takeChanges());
  for (int round = 0; round < 4; ++round) {
    rig.itinerary.replan(round,
                         {.places = {&rig.briefing.starts[0].position, 1}, .price_share = 1.0 / 9});
    EXPECT_GT(rig.entry(0).stops.size() + rig.entry(1).stops.size() + rig.entry(2).stops.size(),
              0U);
  }
}

TEST(RouteBoard, ALargeTeamsAnnouncementFitsADatagram) {
  ItineraryRig rig(200, {Vec3::Zero(), Vec3(80, 80, 2)},
                   std::vector<Viewpoint>(250, {{79, 79, 1}}));
  for (const std::size_t stops : {0, 1, 500}) {
    for (RouteBoard::Entry& entry : rig.itinerary.board().entries())
      entry.stops.assign(stops, {79, 79, 1.9});
    EXPECT_LE(rig.announcement().size(), kMaxDatagramBytes);
  }
}

}  // namespace
}  // namespace racer
