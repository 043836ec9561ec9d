#include "planning/paths/path_search.hpp"

#include <gtest/gtest.h>

#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

double leastClearance(const Polyline& path, DistanceField& field) {
  double least = kUnlimited;
  for (int step = 0; step <= 500; ++step) {
    least = std::min(least, field.clearance(truncated(path, lengthOf(path) * step / 500).back()));
  }
  return least;
}

void buildWallWithDoor(Room& room, double door_from, double door_width) {
  room.with(column(0, 0, 10, 10), Occupancy::kFree)
      .with(column(5, 0, 5.1, door_from), Occupancy::kOccupied)
      .with(column(5, door_from + door_width, 5.1, 10), Occupancy::kOccupied);
}

TEST(PathSearch, FindsANearShortestWayThroughANarrowDoorAtAnyOffset) {
  for (int offset = 0; offset < 8; ++offset) {
    Room room(10, 10);
    const double door = 7.0 + 0.1 * offset;
    buildWallWithDoor(room, door, 0.8);
    const auto path = room.paths.find({2, 2, 1}, {8, 2, 1});
    ASSERT_TRUE(path) << door;
    EXPECT_GE(leastClearance(*path, room.field), 0.27);
    EXPECT_LE(lengthOf(*path), 1.15 * 2 * std::hypot(3.0, door + 0.4 - 2));
  }
}

TEST(PathSearch, PassesNeitherASlitNorUnknownSpace) {
  Room slit(10, 10);
  buildWallWithDoor(slit, 5, 0.5);
  EXPECT_FALSE(slit.paths.find({2, 5, 1}, {8, 5, 1}));

  Room islands(10, 10);
  islands.with(column(0, 0, 4, 10), Occupancy::kFree)
      .with(column(4.2, 0, 10, 10), Occupancy::kFree);
  EXPECT_FALSE(islands.paths.find({2, 5, 1}, {8, 5, 1}));
  islands.with(column(4, 0, 4.2, 2), Occupancy::kFree);
  EXPECT_TRUE(islands.paths.find({2, 5, 1}, {8, 5, 1}));
}

TEST(PathSearch, AGoalEqualToTheStartIsAPathOfNoLength) {
  Room room(4, 4);
  room.with(column(0, 0, 4, 4), Occupancy::kFree);
  EXPECT_EQ(lengthOf(room.paths.find({2, 2, 1}, {2, 2, 1}).value()), 0.0);
}

TEST(PathSearch, GoesRoundAKeepOutOrFailsIfItFillsTheDoor) {
  Room room(10, 10);
  buildWallWithDoor(room, 4.3, 1.4);
  const std::vector<KeepOut> in_the_open = {{{3, 5, 1}, 0.8}};
  EXPECT_GE(distanceTo({3, 5, 1}, room.paths.find({1, 5, 1}, {8, 5, 1}, in_the_open).value()), 0.8);
  const std::vector<KeepOut> in_the_door = {{{5, 5, 1}, 0.8}};
  EXPECT_FALSE(room.paths.find({1, 5, 1}, {8, 5, 1}, in_the_door));
}

TEST(PathSearch, FindsTheNearestAcceptedPlace) {
  Room room(10, 10);
  buildWallWithDoor(room, 4.3, 1.4);
  const auto beyond = [](const Vec3& place) { return place.x() > 7; };
  EXPECT_NEAR(lengthOf(room.paths.findNearest({3, 5, 1}, 10, beyond, {}).value()), 4.2, 0.3);
  EXPECT_FALSE(room.paths.findNearest({3, 5, 1}, 2, beyond, {}));
}

TEST(PathSearch, AnUpdatedRoadmapGivesThePathsOfAFreshOne) {
  Random random(1, "paths");
  Room room(10, 8);
  int found = 0;
  for (int round = 0; round < 150; ++round) {
    revealSomething(room.map, random);
    room.propagateChanges();
    const Box inner(Vec3(1, 1, 0.8), Vec3(9, 7, 1.2));
    const Vec3 from = randomPoint(random, inner);
    const Vec3 to = randomPoint(random, inner);
    if (std::min(room.field.clearance(from), room.field.clearance(to)) < 0.4) continue;
    DistanceField field(room.map);
    const auto path = room.paths.find(from, to);
    EXPECT_EQ(path, PathSearch(field, {}).find(from, to));
    if (!path) continue;
    ++found;
    EXPECT_GE(leastClearance(*path, field), 0.25);
  }
  EXPECT_GE(found, 10);
}

}  // namespace
}  // namespace racer
