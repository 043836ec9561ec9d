#include "agents/policies/parked_memory.hpp"

#include <gtest/gtest.h>

#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// A drone at (5, 1) was seen from (2, 1), along the side of a block.
struct Glimpse {
  Glimpse() {
    room.with(column(0, 0, 10, 6), Occupancy::kFree).with(column(3, 2, 7, 4), Occupancy::kOccupied);
    memory.update(0, {2, 1, 1}, {&place, 1});
  }

  Room room{10, 6};
  Vec3 place{5, 1, 1};
  ParkedMemory memory{room.map};
};

TEST(ParkedMemory, RecallsADroneThatIsHiddenOrTooFarToSeeForHalfAMinute) {
  for (const Vec3& position : {Vec3(2.8, 3, 1), Vec3(0.5, 1, 1)}) {
    Glimpse glimpse;
    const std::vector<Vec3> recalled = glimpse.memory.update(toTicks(29), position, {});
    ASSERT_EQ(recalled.size(), 1U);
    EXPECT_EQ(recalled[0], glimpse.place);
    EXPECT_TRUE(glimpse.memory.update(toTicks(31), position, {}).empty());
  }
}

TEST(ParkedMemory, ForgetsAPlaceThatIsSeenEmpty) {
  Glimpse glimpse;
  glimpse.memory.update(toTicks(1), {4, 1, 1}, {&glimpse.place, 1});
  EXPECT_TRUE(glimpse.memory.update(toTicks(2), {3, 1, 1}, {}).empty());
  EXPECT_TRUE(glimpse.memory.update(toTicks(3), {2, 5, 1}, {}).empty());
}

TEST(ParkedMemory, ASecondSightingReplacesTheFirst) {
  Glimpse glimpse;
  const Vec3 again(5.1, 1, 1);
  EXPECT_TRUE(glimpse.memory.update(toTicks(20), {1, 1, 1}, {&again, 1}).empty());
  const std::vector<Vec3> recalled = glimpse.memory.update(toTicks(25), {2, 5, 1}, {});
  ASSERT_EQ(recalled.size(), 1U);
  EXPECT_EQ(recalled[0], again);
}

}  // namespace
}  // namespace racer
