#include "agents/policies/hold_up_watch.hpp"

#include <gtest/gtest.h>

namespace racer {
namespace {

/// Of a drone that hops between two places `swing` apart, once a second.
int secondsUntilStuck(HoldUpWatch& watch, int from, double swing) {
  int second = 0;
  while (second < 1000 && !watch.isStuck(toTicks(from + second), {swing * (second % 2), 0, 0}, 1.0))
    ++second;
  return second;
}

TEST(HoldUpWatch, GivesUpSoonOnTheSpotAndLaterOnAFlightToAndFro) {
  HoldUpWatch watch(40.0, 2.0);
  EXPECT_EQ(secondsUntilStuck(watch, 0, 0.5), 11);
  EXPECT_EQ(secondsUntilStuck(watch, 100, 3.0), 31);
}

}  // namespace
}  // namespace racer
