#include "planning/trajectory/trajectory_planner.hpp"

#include <gtest/gtest.h>

#include "core/input_error.hpp"
#include "tests/planning/trajectory/flight_scenes.hpp"

namespace racer {
namespace {

/// The least time in which a point on a line, at `speed`, comes to rest `distance` ahead.
double bangBangTime(double distance, double speed) {
  const auto [top, acceleration, yaw_rate] = kDefaults.limits;
  const double stop = square(speed) / (2 * acceleration);
  if (speed > 0 && stop > distance) return bangBangTime(stop - distance, 0) + speed / acceleration;
  const double peak = std::min(top, std::sqrt(acceleration * (distance + stop)));
  const double cruise = distance + stop - square(peak) / acceleration;
  return (2 * peak - speed) / acceleration + (peak > 0 ? cruise / peak : 0);
}

/// A lower bound on the flight time: the slowest of its shadows on lines round the compass.
double flightBound(const Setpoint& from, const Vec3& goal) {
  double bound = 0.0;
  for (int degrees = 0; degrees < 360; degrees += 10) {
    const Vec3 line(std::cos(radians(degrees)), std::sin(radians(degrees)), 0);
    const double distance = line.dot(goal - from.position);
    if (distance >= 0) bound = std::max(bound, bangBangTime(distance, line.dot(from.velocity)));
  }
  return bound;
}

/// The bang-bang time along the path, as if it had no corners.
double pathTime(const TrajectoryRequest& request) {
  const std::vector<Vec3>& path = request.path;
  double length = 0.0;
  for (std::size_t i = 1; i < path.size(); ++i) length += (path[i] - path[i - 1]).norm();
  return bangBangTime(length, request.from.velocity.dot((path[1] - path[0]).normalized()));
}

double flightTime(const Trajectory& trajectory) {
  Tick arrival = trajectory.end();
  const Vec3 goal = trajectory.positionAt(arrival);
  while (arrival > trajectory.start() && trajectory.positionAt(arrival - 1) == goal) --arrival;
  return toSeconds(arrival - trajectory.start());
}

void expectStartsAt(const Trajectory& trajectory, Tick start, const Setpoint& from) {
  const Setpoint first = trajectory.at(start);
  EXPECT_EQ(trajectory.start(), start);
  EXPECT_LT((first.position - from.position).norm(), 1e-6);
  EXPECT_LT((first.velocity - from.velocity).norm(), 1e-6);
  EXPECT_LT((first.acceleration - from.acceleration).norm(), 1e-6);
  EXPECT_NEAR(first.yaw, from.yaw, 1e-9);
  EXPECT_NEAR(first.yaw_rate, from.yaw_rate, 1e-9);
  EXPECT_NEAR(first.yaw_acceleration, from.yaw_acceleration, 1e-9);
}

void expectFlyable(const Trajectory& trajectory) {
  EXPECT_TRUE(withinLimits(trajectory, kDefaults.limits));
  for (Tick time = trajectory.start(); time < trajectory.end(); time += 10) {
    EXPECT_LT(trajectory.at(time).jerk.norm(), 6.5);
    EXPECT_LT(std::abs(trajectory.at(time).yaw_acceleration), 2.501);
  }
}

/// Plans, and checks all that a plan promises.
std::optional<Trajectory> planIn(FlightScene& scene, const TrajectoryRequest& request) {
  const auto& [params, safety, limits] = kDefaults;
  auto planned = TrajectoryPlanner(params, safety, limits).plan(request, scene.field());
  if (!planned) return planned;
  expectStartsAt(*planned, request.start, request.from);
  expectFlyable(*planned);
  EXPECT_NEAR(wrapAngle(planned->at(planned->end()).yaw - request.goal_yaw), 0.0, 1e-6);
  EXPECT_FALSE(firstMapConflict(*planned, request.start, scene.field(), safety));
  for (const FlightPlan* teammate : request.teammates) {
    EXPECT_FALSE(firstTeammateConflict({*planned, {}}, *teammate, request.start, safety));
  }
  return planned;
}

class Planning : public testing::Test {
 protected:
  Trajectory plan(const TrajectoryRequest& request) { return planIn(open, request).value(); }

  FlightScene open{kLowRoom, {}};
};

TEST_F(Planning, StraightFlightsAreNearlyBangBang) {
  for (const double length : {0.5, 1.0, 2.0, 4.0, 7.0}) {
    const Trajectory flight = plan(straight(spot(3, 7), spot(3 + length, 7)));
    EXPECT_LT(flightTime(flight), 1.03 * bangBangTime(length, 0) + 0.25) << length;
    EXPECT_GT(flight.at(toTicks(0.3)).acceleration.x(), 0.95) << length;
    EXPECT_EQ(flight.positionAt(flight.end()), spot(3 + length, 7));
  }
}

TEST_F(Planning, LeavesAtAnyAngleFromAStateAtTheTolerance) {
  for (int degrees = 0; degrees <= 180; degrees += 15) {
    for (const double sideways : {0.0, 1.0, -1.0}) {
      const Vec3 way(std::cos(radians(degrees)), std::sin(radians(degrees)), 0);
      TrajectoryRequest request = straight(spot(7, 7), spot(7, 7) + 4 * way);
      request.from.velocity.x() = kLimitTolerance * kDefaults.limits.speed;
      request.from.acceleration.y() = kLimitTolerance * sideways;
      request.from.yaw_rate = kLimitTolerance * kDefaults.limits.yaw_rate;
      request.goal_yaw = 2.0;
      const auto flight = planIn(open, request);
      ASSERT_TRUE(flight) << degrees << " " << sideways;
      EXPECT_LT(flightTime(*flight), 1.2 * flightBound(request.from, request.path.back()));
    }
  }
}

TEST_F(Planning, NeitherPositionNorYawWaitsForTheOther) {
  TrajectoryRequest request = straight(spot(3, 7), spot(3.5, 7));
  request.goal_yaw = 3.0;
  const Trajectory turn = plan(request);
  EXPECT_LT(flightTime(turn), 1.7);
  EXPECT_LT(toSeconds(turn.end()), 3.0 / 0.9 + 0.7);

  request.path.back() = spot(10, 7);
  request.goal_yaw = -1.0;
  const Trajectory flight = plan(request);
  EXPECT_NEAR(flight.at(toTicks(0.8)).yaw_rate, -0.9, 1e-6);
  EXPECT_NEAR(flight.at(toTicks(2.2)).yaw, -1.0, 1e-6);
}

TEST_F(Planning, LooksAtAPointWithoutTakingLonger) {
  TrajectoryRequest request = straight(spot(3, 7), spot(10, 7));
  const Tick plain_end = plan(request).end();
  request.look_at = spot(9, 11);
  const Trajectory flight = plan(request);
  EXPECT_EQ(flight.end(), plain_end);
  const Setpoint midway = flight.at(plain_end / 2);
  EXPECT_NEAR(midway.yaw, headingOf(*request.look_at - midway.position), 0.05);
}

TEST_F(Planning, AGoalAtTheStartIsNoError) {
  TrajectoryRequest request = straight(spot(3, 7), spot(3, 7));
  EXPECT_EQ(plan(request).end(), 0);
  request.goal_yaw = 1.0;
  EXPECT_EQ(flightTime(plan(request)), 0.0);
  request.path.clear();
  request.from.velocity.x() = 1.0;
  EXPECT_EQ(plan(request).positionAt(9999), spot(3, 7));
  EXPECT_LT(flightTime(plan(straight(spot(3, 7), spot(3.001, 7)))), 0.6);
}

TEST_F(Planning, HeadOnDronesKeepRightAndAHoverIsFlownRound) {
  const TrajectoryRequest alone = straight(spot(3, 7), spot(9, 7));
  for (const Trajectory& other :
       {plan(straight(spot(9, 7), spot(3, 7))), Trajectory::hover(0, {spot(6, 7), 0.0})}) {
    const FlightPlan teammate = {other, {}};
    const std::array teammates = {&teammate};
    TrajectoryRequest request = alone;
    request.teammates = teammates;
    const Trajectory flight = plan(request);
    EXPECT_LT(flight.positionAt(flight.end() / 2).y(), 7 - 0.65);
    EXPECT_EQ(flight.positionAt(flight.end()), spot(9, 7));
    EXPECT_LT(flightTime(flight), 1.1 * flightTime(plan(alone)));
  }
}

TEST_F(Planning, EndsBesideAGoalThatIsTaken) {
  const FlightPlan teammate = {Trajectory::hover(0, {spot(6, 7), 0.0}), {}};
  const std::array teammates = {&teammate};
  for (const double goal : {5.34, 5.7, 6.0, 6.3, 6.66}) {
    TrajectoryRequest request = straight(spot(3, 7), spot(goal, 7));
    request.teammates = teammates;
    EXPECT_LT((plan(request).positionAt(9999) - spot(goal, 7)).norm(), 0.81) << goal;
  }
  EXPECT_LT(plan(straight(spot(3, 7), spot(0.2, 7))).positionAt(9999).x(), 0.45);
}

TEST_F(Planning, LeavesAWallOrATeammateThatIsTooNear) {
  for (double gap = 0.1; gap < 0.35; gap += 0.013) {
    EXPECT_TRUE(planIn(open, straight(spot(gap, 3), spot(0.35, 8)))) << gap;
    const FlightPlan teammate = {Trajectory::hover(0, {spot(5, 7), 0.0}), {}};
    const std::array teammates = {&teammate};
    for (const Vec3& goal : {spot(5.5, 10), spot(8, 7), spot(2, 7)}) {
      TrajectoryRequest request = straight(spot(5.35 + gap, 7), goal);
      request.teammates = teammates;
      EXPECT_TRUE(planIn(open, request)) << gap << " " << goal.x();
    }
  }
}

TEST(TrajectoryPlanner, FindsNothingThroughAWallAndRejectsBadParameters) {
  FlightScene scene(kLowRoom, {Box(Vec3(5, 0, 0), Vec3(5.2, 14, 2))});
  EXPECT_FALSE(planIn(scene, straight(spot(3, 7), spot(7, 7))));
  EXPECT_THROW(TrajectoryPlanner({.knot_span = 0.0}, {}, {}), InputError);
}

TEST(TrajectoryPlanner, WorksMillionsOfMetresFromTheOrigin) {
  const Vec3 far(4e6, -7e6, 500);
  FlightScene scene(Box(kLowRoom).translate(far), {});
  TrajectoryRequest request = straight(far + spot(3, 7), far + spot(7, 7));
  request.from.velocity.y() = 1.5;
  EXPECT_LT(flightTime(planIn(scene, request).value()),
            1.2 * flightBound(request.from, request.path.back()));
}

void expectBrakesOnThePath(const Trajectory& flown, Tick start) {
  const Trajectory stop = TrajectoryPlanner({}, {}, {}).brake(flown, start);
  expectStartsAt(stop, start, flown.at(start));
  expectFlyable(stop);
  EXPECT_LT(flightTime(stop), std::max(2.0, toSeconds(flown.end() - start) + 0.5));
  for (Tick time = start; time < stop.end() + 40; time += 40) {
    double nearest = kUnlimited;
    for (Tick other = start; other <= time + 100; other += 2) {
      nearest = std::min(nearest, (flown.positionAt(other) - stop.positionAt(time)).norm());
    }
    EXPECT_LT(nearest, 0.03);
  }
}

TEST_F(Planning, BrakesAtTheLimit) {
  const Trajectory flown = plan(straight(spot(3, 7), spot(10, 7)));
  const Trajectory stop = TrajectoryPlanner({}, {}, {}).brake(flown, 500);
  EXPECT_LT((stop.positionAt(9999) - flown.positionAt(500)).norm(), 1.125 + 0.2);
  expectBrakesOnThePath(flown, flown.end() + 5);
}

/// Drones that replan in flight to random goals, as explorers do.
void expectQuickReplanning(FlightScene& scene, Random& random, int drones, double slowdown) {
  constexpr int kPlans = 300;
  std::vector<FlightPlan> plans;
  plans.reserve(drones);
  for (int i = 0; i < drones; ++i)
    plans.push_back({Trajectory::hover(0, {scene.freeSpot(random), 0.0}), {}});
  int failures = 0;
  double time = 0.0;
  double bound = 0.0;
  TrajectoryRequest request;
  for (int count = 0; count < kPlans; ++count) {
    FlightPlan& own = plans[count % drones];
    std::vector<const FlightPlan*> teammates;
    for (const FlightPlan& plan : plans) {
      if (&plan != &own) teammates.push_back(&plan);
    }
    request.teammates = teammates;
    request.start += toTicks(random.uniform(0.3, 1.5) / drones);
    request.from = own.current.at(request.start);
    const auto path =
        scene.path(request.from.position, scene.freeSpot(random), random.uniform(0, 7));
    if (!path) continue;
    request.path = *path;
    request.goal_yaw = random.uniform(-kPi, kPi);
    request.look_at = random.chance(0.5) ? std::optional(scene.freeSpot(random)) : std::nullopt;

    expectBrakesOnThePath(own.current, request.start);
    const std::optional<Trajectory> planned = planIn(scene, request);
    failures += static_cast<int>(!planned);
    if (!planned) continue;
    own.current = *planned;
    time += flightTime(*planned);
    request.path.back() = planned->positionAt(planned->end());
    bound += std::max(flightBound(request.from, request.path.back()), pathTime(request));
  }
  EXPECT_LE(failures, kPlans / 50);
  EXPECT_GT(bound, 2.0 * kPlans);
  EXPECT_LT(time / bound, slowdown) << drones << " drones";
}

TEST(TrajectoryPlanner, ReplansInFlightNearTheBangBangTime) {
  Random random(3, "replanning");
  FlightScene open(kLowRoom, {});
  expectQuickReplanning(open, random, 1, 1.1);
  FlightScene pillars(kLowRoom, randomPillars(random, 40));
  expectQuickReplanning(pillars, random, 1, 1.15);
  expectQuickReplanning(pillars, random, 6, 1.25);  // the bound knows nothing of giving way
  FlightScene rooms(kLowRoom, randomRooms(random));
  expectQuickReplanning(rooms, random, 1, 1.15);
}

}  // namespace
}  // namespace racer
