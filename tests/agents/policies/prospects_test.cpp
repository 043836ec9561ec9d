#include "agents/policies/plus/prospects.hpp"

#include <gtest/gtest.h>

#include "tests/agents/flyer.hpp"

namespace racer {
namespace {

/// A hall that is unknown beyond x = 10, and has one unknown pocket at (5, 8).
class Prospects : public testing::Test {
 protected:
  Prospects() {
    for (const Box& known : {column(0, 0, 4.4, 16), column(5.6, 0, 10, 16),
                             column(4.4, 0, 5.6, 7.2), column(4.4, 8.8, 5.6, 16)}) {
      report(room.map, known, Occupancy::kFree);
    }
    columns.invalidate(room.propagateChanges());
    outlook.centreOn({8, 8}, 10);
  }

  Room room{20, 16};
  ColumnMap columns{room.map, false};
  Outlook outlook{columns, {}};
};

TEST_F(Prospects, APocketIsWorthMoreThanOpenUnknownSpaceIfPocketsArePrized) {
  PeerTable peers(0, 1, 1.0);
  const Itinerary itinerary(briefingFor(0, room, {{8, 8, 1}}), peers, columns, 1.5, 0.3, {});
  const auto worth = [&](double x, bool prized) {
    weighTargets(outlook, columns, itinerary, itinerary.courseFrom(columns.columnOf({8, 8})),
                 prized);
    const Outlook::Target& target = outlook.targets().at(outlook.targetAt({x, 8.1}));
    return target.weight / itinerary.urgencyAt(target.column);
  };
  EXPECT_GT(worth(5, true), 3 * worth(15, true));
  EXPECT_NEAR(worth(5, false), worth(15, false), 1e-6);
}

TEST_F(Prospects, WhatAWorkingTeammateFacesCountsAsSeen) {
  Neighbour teammate = {{{Trajectory::hover(0, {{7.5, 8, 1}, kPi}), std::nullopt}}, 1};
  for (const bool halted : {false, true}) {
    teammate.halted = halted;
    std::vector<float> seen(outlook.targets().size());
    markTeamViews(0, std::array<const Neighbour*, 1>{&teammate}, outlook, seen);
    EXPECT_EQ(seen.at(outlook.targetAt({5.4, 8.1})) > 0, !halted);
    EXPECT_EQ(seen.at(outlook.targetAt({10.5, 8.1})), 0);
  }
}

}  // namespace
}  // namespace racer
