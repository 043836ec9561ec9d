#include "planning/tours/gaze.hpp"

#include <gtest/gtest.h>

#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// A known corridor along x, from y = 5 to 7, between unknown space on both sides.
struct CorridorGaze : testing::Test {
  CorridorGaze() {
    report(map, column(0, 5, 20, 7), Occupancy::kFree);
    from.position = {10, 6, 1};
  }
  /// Positive to the left of the target.
  [[nodiscard]] double gazeYaw(const GazeParams& params = {}) const {
    return headingOf(chooseGaze(map, from, {18, 6, 1}, {}, params) - from.position);
  }

  OccupancyMap map{{Vec3::Zero(), Vec3(20, 12, 2)}, {}};
  Setpoint from;
};

TEST_F(CorridorGaze, LeansTowardsUnknownSpaceThatNoWallHides) {
  report(map, column(0, 7, 20, 7.1), Occupancy::kOccupied);
  EXPECT_LT(gazeYaw(), -0.5);
  EXPECT_EQ(gazeYaw({.enabled = false}), 0.0);
  report(map, column(0, 4.9, 20, 5), Occupancy::kOccupied);
  EXPECT_NEAR(gazeYaw(), 0.0, 1e-9);
}

TEST_F(CorridorGaze, PrefersAShadowOnTheLeftToOpenSpace) {
  report(map, column(0, 8.2, 20, 12), Occupancy::kFree);
  EXPECT_GT(gazeYaw(), 0.5);
}

TEST_F(CorridorGaze, PrefersAShadowOnTheRightToOpenSpace) {
  report(map, column(0, 0, 20, 3.8), Occupancy::kFree);
  EXPECT_LT(gazeYaw(), -0.5);
}

}  // namespace
}  // namespace racer
