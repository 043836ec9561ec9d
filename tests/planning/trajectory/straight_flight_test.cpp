#include "planning/trajectory/straight_flight.hpp"

#include <gtest/gtest.h>

#include "core/random.hpp"
#include "planning/trajectory/trajectory_check.hpp"

namespace racer {
namespace {

TEST(StraightFlight, JoinsTwoHoversWithinAnyLimits) {
  Random random(1, "straight");
  for (int trial = 0; trial < 200; ++trial) {
    const Limits limits = {random.uniform(0.2, 5), random.uniform(0.2, 5), 1.0};
    const Viewpoint from = {{3, -2, 1}, random.uniform(-3, 3)};
    const Vec3 to = from.position + Vec3(random.uniform(-0.1, 0.1), 0, random.uniform(-2, 2));
    const Trajectory flight = straightFlight(40, from, to, limits);
    EXPECT_TRUE(withinLimits(flight, limits));
    EXPECT_LT((flight.positionAt(40) - from.position).norm(), 1e-9);
    EXPECT_LT(flight.at(40).velocity.norm(), 1e-9);
    EXPECT_LT((flight.positionAt(flight.end()) - to).norm(), 1e-9);
    EXPECT_NEAR(flight.at(flight.end()).yaw, from.yaw, 1e-9);
  }
}

}  // namespace
}  // namespace racer
