#include <gtest/gtest.h>

#include <queue>

#include "planning/gain/rollout_search.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

/// A room with all that a rollout reads of it.
struct SurveyedRoom : Room {
  SurveyedRoom(double length, double width) : Room(length, width) {}

  void survey() {
    columns.invalidate(propagateChanges());
    columns.refresh(all, kLevel);
    regions.survey(columns, all);
  }
  [[nodiscard]] int cellAt(double x, double y) const {
    return regions.window().cellOf(columns.columnOf({x, y}));
  }
  [[nodiscard]] int regionAt(double x, double y) const {
    return regions.regionAt(columns.columnOf({x, y}));
  }

  static constexpr int kLevel = 10;
  ColumnMap columns{map, true};
  ColumnBox all{Index2::Zero(), Index2(columns.size() - Index2::Ones())};
  Regions regions{0.28, true};
  Geodesics geodesics;
  Outlook outlook{columns, {}};
};

void addRandomWalls(OccupancyMap& map, Random& random) {
  for (int wall = 0; wall < 10; ++wall) {
    const Vec3 corner = randomPoint(random, map.grid().bounds());
    const double length = random.uniform(0.5, 6);
    const Vec2 size = wall % 2 == 0 ? Vec2(length, 0.2) : Vec2(0.2, length);
    report(map, column(corner.x(), corner.y(), corner.x() + size.x(), corner.y() + size.y()),
           Occupancy::kOccupied);
  }
}

std::vector<double> lengthsByDijkstra(const Regions& regions, int source) {
  std::vector<double> lengths(regions.window().cellCount(), kUnlimited);
  std::priority_queue<std::pair<double, int>> open;
  open.emplace(0.0, source);
  for (; !open.empty(); open.pop()) {
    const auto [minus_length, cell] = open.top();
    if (-minus_length >= lengths[cell]) continue;
    lengths[cell] = -minus_length;
    for (int way = 0; way < 9; ++way) {
      const int next = cell + (way / 3 - 1) * regions.window().stride() + way % 3 - 1;
      if (way == 4 || regions.passage(next) == Regions::Passage::kClosed) continue;
      const int toll =
          regions.passage(next) == Regions::Passage::kUnknown ? Geodesics::kUnknownToll : 0;
      open.emplace(
          minus_length - toll - (way % 2 == 0 ? Geodesics::kDiagonal : Geodesics::kStraight), next);
    }
  }
  return lengths;
}

TEST(Geodesics, AgreeWithDijkstra) {
  Random random(1, "geodesics");
  for (int trial = 0; trial < 5; ++trial) {
    SurveyedRoom room(24, 16);
    report(room.map, column(0, 0, 7, 12), Occupancy::kFree);
    addRandomWalls(room.map, random);
    room.survey();
    std::vector<int> anchors;
    for (const Regions::Region& region : room.regions.all()) anchors.push_back(region.anchor);
    ASSERT_GT(anchors.size(), 16U);
    room.geodesics.measure(room.regions, anchors);
    for (int source = 0; source < std::ssize(anchors); ++source) {
      const std::vector<double> expected = lengthsByDijkstra(room.regions, anchors[source]);
      for (int cell = 0; cell < std::ssize(expected); ++cell) {
        ASSERT_EQ(std::round(Geodesics::kStraight * room.geodesics.length(source, cell)),
                  expected[cell]);
      }
    }
  }
}

TEST(Regions, NeverSpanAWallHoweverThin) {
  SurveyedRoom room(3.2, 3.2);
  room.survey();
  ASSERT_EQ(room.regions.all().size(), 1U);
  report(room.map, column(1.5, 0, 1.6, 3.2), Occupancy::kOccupied);
  room.survey();
  EXPECT_NE(room.regionAt(0.7, 1.6), room.regionAt(2.3, 1.6));
  room.geodesics.measure(room.regions, std::array{room.cellAt(0.7, 1.6)});
  EXPECT_EQ(room.geodesics.length(0, room.cellAt(2.3, 1.6)), kUnlimited);

  Regions whole(0.28, false);
  whole.survey(room.columns, room.all);
  EXPECT_EQ(whole.all().size(), 1U);
}

TEST(ColumnMap, TellsTheInsideOfAPillarFromItsShadow) {
  SurveyedRoom room(6.4, 6.4);
  for (const Box& free : {column(0, 0, 6.4, 2), column(0, 2, 2, 6.4), column(3.2, 2, 6.4, 6.4)}) {
    report(room.map, free, Occupancy::kFree);
  }
  for (const Box& face :
       {column(2, 2, 3.2, 2.1), column(2, 2, 2.1, 3.2), column(3.1, 2, 3.2, 3.2)}) {
    report(room.map, face, Occupancy::kOccupied);
  }
  room.survey();
  EXPECT_EQ(room.columns.unknownArea(room.columns.columnOf({2.6, 2.6})), 0.0);
  EXPECT_NEAR(room.columns.unknownArea(room.columns.columnOf({2.6, 3.8})), 0.16, 1e-6);

  ColumnMap plain(room.map, false);
  plain.refresh(room.all, SurveyedRoom::kLevel);
  EXPECT_NEAR(plain.unknownArea(plain.columnOf({2.6, 2.6})), 0.16, 1e-6);
}

TEST(ColumnMap, CountsTheSameStepByStepAsAtOnce) {
  Random random(2, "columns");
  SurveyedRoom room(12, 8);
  addRandomWalls(room.map, random);
  ColumnMap stepwise(room.map, false);
  for (int step = 0; step < 40; ++step) {
    revealSomething(room.map, random);
    stepwise.invalidate(room.propagateChanges());
    stepwise.refresh(room.all, SurveyedRoom::kLevel);
  }
  ColumnMap fresh(room.map, false);
  fresh.refresh(room.all, SurveyedRoom::kLevel);
  for (int i = 0; i < fresh.size().prod(); ++i) {
    const Index2 place(i % fresh.size().x(), i / fresh.size().x());
    ASSERT_EQ(stepwise.at(place).unknown, fresh.at(place).unknown);
    ASSERT_EQ(stepwise.at(place).clearness, fresh.at(place).clearness);
  }
}

TEST(Outlook, SeesOnlyWhatIsInViewInRangeAndInFrontOfWalls) {
  SurveyedRoom room(16, 16);
  report(room.map, column(10, 8.5, 10.1, 14), Occupancy::kOccupied);
  room.survey();
  room.outlook.centreOn({8, 8}, SurveyedRoom::kLevel);
  std::vector<float> seen(room.outlook.targets().size());
  room.outlook.markSeen({8.2, 8.2}, 0.0, seen);
  const auto seen_at = [&](double x, double y) { return seen[room.outlook.targetAt({x, y})]; };
  EXPECT_GT(seen_at(11, 7), 100);
  EXPECT_EQ(seen_at(11, 9.8), 0);
  EXPECT_EQ(seen_at(13.4, 7), 0);
  EXPECT_EQ(seen_at(8.6, 6), 0);
  EXPECT_EQ(seen_at(6, 8), 0);
}

TEST(RolloutSearch, FollowsItsCourseAndTurnsTheCameraToAPocketBesideIt) {
  for (const double side : {-1.0, 1.0}) {
    SurveyedRoom room(24, 12);
    report(room.map, column(0, 0, 7, 12), Occupancy::kFree);
    report(room.map, column(9, 0, 22, 12), Occupancy::kFree);
    report(room.map, side > 0 ? column(7, 0, 9, 8) : column(7, 4, 9, 12), Occupancy::kFree);
    room.survey();
    const int region = room.regionAt(23, 6);
    room.geodesics.measure(room.regions, std::array{room.regions.all()[region].anchor});
    Course course(room.columns, room.regions, room.geodesics);
    course.addStop(region, 0);
    room.outlook.centreOn({7, 6}, SurveyedRoom::kLevel);
    for (Outlook::Target& target : room.outlook.targets()) {
      target.weight = static_cast<float>(room.columns.areaPerVoxel());
      target.stop = Course::kOffCourse;
    }
    const TrajectorySettings settings;
    const std::vector<float> seen(room.outlook.targets().size());
    const Setpoint from = {.position = {5, 6, 1}, .velocity = {1.5, 0, 0}};
    for (const bool glances : {true, false}) {
      const Rollout rollout = searchRollout({.from = from,
                                             .settings = settings,
                                             .course = course,
                                             .seen = seen,
                                             .glances = glances},
                                            room.columns.slice(), room.outlook, room.field)
                                  .value_or(Rollout());
      ASSERT_GT(rollout.states.size(), 2U);
      EXPECT_GT(rollout.states.back().position.x(), glances ? 8.0 : 7.5);
      const Rollout::State& state = rollout.states[2];
      const double off_the_way = state.yaw - math::atan2(state.velocity.y(), state.velocity.x());
      EXPECT_EQ(side * off_the_way > 0.35, glances) << off_the_way;
    }
  }
}

TEST(Manoeuvre, WhateverItAsksIsFlownSafelyOrNotAtAll) {
  Random random(3, "manoeuvres");
  Room room(12, 12);
  report(room.map, room.map.grid().bounds(), Occupancy::kFree);
  room.with(column(7, 3, 8, 9), Occupancy::kOccupied);
  const TrajectorySettings settings;
  Trajectory flown = Trajectory::hover(0, {{3, 6, 1}, 0});
  int adopted = 0;
  for (Tick now = 0; now < toTicks(60); now += toTicks(0.2)) {
    Manoeuvre manoeuvre = {0.7, random.uniform(0.5, 1.5), {}};
    for (int leg = 0; leg < 4; ++leg) {
      manoeuvre.legs.push_back(
          {{random.uniform(-2, 3), random.uniform(-3, 3)}, random.uniform(-2, 2)});
    }
    const Setpoint from = flown.at(now);
    const std::optional<Trajectory> next =
        flyManoeuvre(manoeuvre, now, from, {}, room.field, settings);
    if (!next) continue;
    ++adopted;
    flown = *next;
    ASSERT_LT((flown.at(now).position - from.position).norm(), 1e-9);
    ASSERT_LT((flown.at(now).velocity - from.velocity).norm(), 1e-9);
    for (Tick time = now; time <= flown.end(); ++time) {
      const Setpoint state = flown.at(time);
      ASSERT_LE(state.velocity.norm(), kLimitTolerance * settings.limits.speed);
      ASSERT_LE(state.acceleration.norm(), kLimitTolerance * settings.limits.acceleration);
      ASSERT_LE(std::abs(state.yaw_rate), kLimitTolerance * settings.limits.yaw_rate);
      ASSERT_GT(room.field.clearance(state.position), 0.27);
    }
  }
  EXPECT_GT(adopted, 100);
  EXPECT_LT(adopted, 300);
}

}  // namespace
}  // namespace racer
