#include "planning/trajectory/trajectory.hpp"

#include <gtest/gtest.h>

#include "planning/trajectory/trajectory_check.hpp"
#include "tests/planning/trajectory/flight_scenes.hpp"

namespace racer {
namespace {

using Point = Trajectory::ControlPoint;

Trajectory randomWalk(Random& random, Tick start, const Vec3& from, int count, double stride) {
  std::vector<Point> points = {Point(from.x(), from.y(), from.z(), random.uniform(-50, 50))};
  Point step = Point::Zero();
  for (int i = 1; i < count; ++i) {
    for (double& coordinate : step) coordinate = 0.8 * coordinate + random.uniform(-stride, stride);
    step.z() *= 0.3;
    points.emplace_back(points.back() + step);
  }
  return {start, random.uniform(0.15, 0.4), points};
}

/// From rest to rest through the corners.
Trajectory through(const std::vector<Vec3>& corners) {
  std::vector<Point> points;
  for (const Vec3& corner : corners) points.insert(points.end(), 3, corner.homogeneous());
  return {0, 0.5, points};
}

Bytes encoded(const Trajectory& trajectory, Tick now) {
  ByteWriter writer;
  trajectory.encode(now, writer);
  return writer.take();
}

TEST(Trajectory, DerivativesMatchDifferencesAndItEndsAtRest) {
  Random random(1, "derivatives");
  const Trajectory walk = randomWalk(random, 100, Vec3(1, 2, 3), 20, 0.05);
  for (Tick time = walk.start() + 1; time < walk.end(); ++time) {
    const Setpoint before = walk.at(time - 1);
    const Setpoint now = walk.at(time);
    const Setpoint after = walk.at(time + 1);
    const double gap = 2 * kTickSeconds;
    EXPECT_LT(((after.position - before.position) / gap - now.velocity).norm(), 1e-3);
    EXPECT_LT(((after.velocity - before.velocity) / gap - now.acceleration).norm(), 0.1);
    EXPECT_NEAR((after.yaw - before.yaw) / gap, now.yaw_rate, 1e-3);
    EXPECT_EQ(now.position, walk.positionAt(time));
    EXPECT_TRUE(walk.bounds().contains(now.position));
    EXPECT_LE(now.velocity.norm(), walk.speedBound());
  }
  const Setpoint rest = walk.at(walk.end());
  EXPECT_EQ(rest.position, walk.controlPoints().back().head<3>());
  EXPECT_EQ(rest.velocity.norm() + rest.acceleration.norm() + rest.jerk.norm(), 0.0);
  EXPECT_EQ(walk.at(0).position, walk.at(100).position);
  EXPECT_EQ(Trajectory::hover(7, {}).end(), 7);
}

TEST(Trajectory, SurvivesTheWireFarFromTheOriginAndBetweenClocks) {
  Random random(2, "wire");
  for (const int count : {1, 5, Trajectory::kMaxControlPoints - 2}) {
    const Trajectory sent = randomWalk(random, 1040, Vec3(4e6, -7e6, 300), count, 0.3);
    const Bytes bytes = encoded(sent, 1000);
    EXPECT_LE(bytes.size(), 600U);
    ByteReader reader(bytes);
    const Trajectory received = Trajectory::decode(50, reader).value();
    EXPECT_TRUE(reader.atEnd());
    EXPECT_EQ(received.start(), 90);
    for (Tick time = sent.start(); time <= sent.end(); time += 7) {
      EXPECT_LT((received.positionAt(time - 950) - sent.positionAt(time)).norm(), 1e-3);
      EXPECT_NEAR(received.at(time - 950).yaw, sent.at(time).yaw, 1e-3);
    }
  }
}

TEST(Trajectory, DecodesDamagedBytesToNothingOrSomethingFinite) {
  Random random(3, "damage");
  const Bytes whole = encoded(randomWalk(random, 0, Vec3::Zero(), 8, 0.2), 0);
  for (std::size_t size = 0; size < whole.size(); ++size) {
    ByteReader reader({whole.data(), size});
    EXPECT_FALSE(Trajectory::decode(0, reader));
  }
  for (int i = 0; i < 3000; ++i) {
    Bytes bytes = whole;
    for (int flips = 0; flips < 4; ++flips) {
      bytes[random.below(50)] = static_cast<std::uint8_t>(random.below(256));
    }
    ByteReader reader(bytes);
    if (const auto decoded = Trajectory::decode(0, reader)) {
      EXPECT_TRUE(decoded->at(decoded->start() + 1).jerk.allFinite());
      EXPECT_GE(decoded->end(), decoded->start());
    }
  }
}

TEST(TrajectoryCheck, FindsTheMapConflictThatEveryTickShows) {
  Random random(4, "map");
  FlightScene scene(kLowRoom, randomPillars(random, 40));
  const SafetyParams safety;
  int conflicts = 0;
  for (int i = 0; i < 300; ++i) {
    const Trajectory walk = randomWalk(random, 10, scene.freeSpot(random), 15, 0.08);
    if (scene.field().clearance(walk.positionAt(0)) < safety.clearance) continue;
    std::optional<Tick> expected;
    for (Tick time = walk.end(); time >= 0; --time) {
      if (scene.field().clearance(walk.positionAt(time)) < safety.clearance) expected = time;
    }
    EXPECT_EQ(firstMapConflict(walk, 0, scene.field(), safety), expected);
    conflicts += static_cast<int>(expected.has_value());
  }
  EXPECT_GT(conflicts, 30);
  EXPECT_LT(conflicts, 270);
}

TEST(TrajectoryCheck, FindsTheTeammateConflictThatEveryTickShows) {
  Random random(5, "teammates");
  const SafetyParams safety;
  const auto random_plan = [&] {
    const Vec3 from(random.uniform(0, 3), random.uniform(0, 3), random.uniform(0, 1));
    FlightPlan plan = {randomWalk(random, random.below(300), from, 1 + random.below(15), 0.1), {}};
    const Tick handover = random.below(900);
    if (random.chance(0.5)) {
      plan.next = randomWalk(random, handover, plan.current.positionAt(handover), 10, 0.1);
    }
    return plan;
  };
  int conflicts = 0;
  for (int i = 0; i < 400; ++i) {
    const FlightPlan one = random_plan();
    const FlightPlan other = random_plan();
    std::optional<Tick> expected;
    for (Tick time = 2000; time >= 0; --time) {
      const Vec3 gap = one.flownAt(time).positionAt(time) - other.flownAt(time).positionAt(time);
      if (gap.cwiseProduct(Vec3(1, 1, 0.5)).norm() < safety.separation) expected = time;
    }
    if (expected == 0) continue;
    EXPECT_EQ(firstTeammateConflict(one, other, 0, safety), expected);
    conflicts += static_cast<int>(expected.has_value());
  }
  EXPECT_GT(conflicts, 30);
}

TEST(TrajectoryCheck, ADroneThatBeginsTooNearMayLeaveButCannotCreepNearer) {
  FlightScene scene(kLowRoom, {});
  const SafetyParams safety;
  const FlightPlan teammate = {Trajectory::hover(0, {Vec3(-0.35, 5, 0.85), 0.0}), {}};
  const auto out = [](double x) { return spot(x, 5); };
  const auto by_map = [&](const Trajectory& flight) {
    return !firstMapConflict(flight, 0, scene.field(), safety);
  };
  const auto by_teammate = [&](const Trajectory& flight) {
    return !firstTeammateConflict({flight, {}}, teammate, 0, safety);
  };
  const auto expect_escape_rules = [&](const auto& allowed) {
    EXPECT_TRUE(allowed(through({out(0.25)})));
    EXPECT_TRUE(allowed(through({out(0.25), out(0.247), out(1)})));
    EXPECT_FALSE(allowed(through({out(0.25), out(0.22), out(1)})));
    EXPECT_FALSE(allowed(through({out(0.25), out(1), out(0.26)})));
    double x = 0.25;
    while (x > 0.0 && allowed(through({out(x), out(x - 0.0007)}))) x -= 0.0007;
    EXPECT_GT(x, 0.25 - 0.022);
  };
  expect_escape_rules(by_map);
  expect_escape_rules(by_teammate);
  EXPECT_FALSE(by_map(through({out(-2), out(1)})));
}

TEST(TrajectoryCheck, LimitsAreJudgedOnTheCurve) {
  Random random(6, "limits");
  for (int i = 0; i < 50; ++i) {
    const Trajectory walk = randomWalk(random, 0, Vec3::Zero(), 12, 0.1);
    Limits peaks = {0, 0, 0};
    for (Tick time = 0; time < walk.end(); ++time) {
      const Setpoint state = walk.at(time);
      peaks = {std::max(peaks.speed, state.velocity.norm()),
               std::max(peaks.acceleration, state.acceleration.norm()),
               std::max(peaks.yaw_rate, std::abs(state.yaw_rate))};
    }
    EXPECT_TRUE(withinLimits(
        walk, {peaks.speed / 1.015, peaks.acceleration * 1.02, peaks.yaw_rate / 1.015}));
    EXPECT_FALSE(withinLimits(walk, {peaks.speed / 1.021, kUnlimited, kUnlimited}));
    EXPECT_FALSE(withinLimits(walk, {kUnlimited, peaks.acceleration / 1.021, kUnlimited}));
    EXPECT_FALSE(withinLimits(walk, {kUnlimited, kUnlimited, peaks.yaw_rate / 1.021}));
  }
}

}  // namespace
}  // namespace racer
