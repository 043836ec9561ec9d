#include "tests/estimation/flights.hpp"
#include "tests/solver.hpp"

namespace racer {
namespace {

using enum Measurement::Kind;
using GraphSolving = WithSolver;
using TeamGraph = WithSolver;

GraphProblem::Node nodeAt(const Vec3& place, double yaw) {
  return {place.x(), place.y(), place.z(), yaw};
}

TEST_F(GraphSolving, FindsRandomPosesFromExactLinksFarFromTheOrigin) {
  Random random(1, "graphs");
  for (int trial = 0; trial < 10; ++trial) {
    std::vector<GraphProblem::Node> truth;
    GraphProblem problem = {.nodes{}, .priors{}, .links{}, .iterations = 50};
    for (int i = 0; i < 12; ++i) {
      truth.push_back(nodeAt(Vec3(4e5, 5e6, 0) + noiseOf(random, 5), random.normal()));
      problem.nodes.emplace_back(truth.back() +
                                 nodeAt(noiseOf(random, 0.3), 0.1 * random.normal()));
    }
    problem.priors.push_back({0, truth[0]});
    for (int i = 1; i < 40; ++i) {
      GraphProblem::Link link = {.from = i < 12 ? i - 1 : random.below(6),
                                 .to = i < 12 ? i : 6 + random.below(6),
                                 .from_arm = noiseOf(random, 1),
                                 .to_arm = noiseOf(random, 1),
                                 .turn_weight = i < 12 ? 1.0 : 0.0,
                                 .is_range = i > 25,
                                 .is_robust = i >= 12};
      const GraphProblem::Node& from = truth[link.from];
      const GraphProblem::Node& to = truth[link.to];
      link.way =
          yawRotation(-from.w()) * ((to - from).head<3>() + yawRotation(to.w()) * link.to_arm) -
          link.from_arm;
      link.turn = to.w() - from.w();
      if (link.is_range) link.way = link.way.norm() * Vec3::UnitX();
      problem.links.push_back(link);
    }
    solver(problem);
    for (int i = 0; i < 12; ++i) EXPECT_LT((problem.nodes[i] - truth[i]).norm(), 1e-5) << trial;
  }
}

TEST_F(GraphSolving, WeighsLinksThatDisagreeAndAlmostIgnoresAnOutlier) {
  const auto solved_x = [&](const GraphProblem::Link& second) {
    GraphProblem problem = {
        {GraphProblem::Node::Zero(), GraphProblem::Node::UnitX()},
        {{0, GraphProblem::Node::Zero(), GraphProblem::Node::Constant(1e3)}},
        {{.from = 0, .to = 1, .way = {1, 0, 0}, .weight = 10, .turn_weight = 1}, second},
        30};
    solver(problem);
    return problem.nodes[1].x();
  };
  EXPECT_NEAR(solved_x({.from = 0, .to = 1, .way = {2, 0, 0}, .weight = 20}), 1.8, 1e-4);
  EXPECT_NEAR(solved_x({.from = 0, .to = 1, .way = {9, 0, 0}, .weight = 20, .is_robust = true}),
              1.0, 0.01);
}

TEST_F(TeamGraph, SharesTheErrorOfTheStartsOnceTheDronesSeeEachOther) {
  const CirclingDrone one(0, {0, 0, 1}, 3, 10, 0.0, {{0.3, 0, 0}, 0.06});
  const CirclingDrone two(1, {0, 2, 1}, 3, 10, 0.0, {{-0.3, 0, 0}, -0.06});
  PoseGraph graph(std::array{one.start(), two.start()}, {}, solver);
  for (std::size_t i = 0; i < one.samples.size(); ++i) {
    graph.add(measured(kDetection, one.samples[i], two.samples[i]));
    graph.add(measured(kDetection, two.samples[i], one.samples[i]));
    graph.solve();
  }
  const auto way = [&](const auto& place) -> Vec3 { return place(two) - place(one); };
  const Vec3 estimated =
      way([&](const auto& drone) { return placeOf(graph, drone.samples.back()); });
  EXPECT_NEAR(estimated.norm(), 2.0, 0.02);
  EXPECT_NEAR(graph.keyframes().last(0).frame.yaw() - graph.keyframes().last(1).frame.yaw(), -0.12,
              0.01);
  EXPECT_LT((placeOf(graph, one.samples[0]) - one.samples[0].truth).norm(), 0.1);
}

TEST_F(TeamGraph, StaysSmallAndTrueOverFiveHundredMetresWithFalseMatches) {
  constexpr int kStepsInLap = 100;
  const CirclingDrone drone(0, {0, 0, 1}, kStepsInLap * CirclingDrone::kStep / (2 * kPi), 500);
  PoseGraph graph(std::array{drone.start()}, {}, solver);
  Random random(2, "matches");
  for (int i = 0; i < std::ssize(drone.samples); ++i) {
    graph.add(drone.samples[i].point);
    if (i >= kStepsInLap && i % 10 == 0) {
      Measurement match = measured(kMatch, drone.samples[i], drone.samples[i % kStepsInLap]);
      match.way += noiseOf(random, 0.055);
      if (i % 50 == 0) match.to = drone.samples[random.below(i - 20)].point;
      graph.add(match);
    }
    if (i % 3 == 0) graph.solve();
    ASSERT_LE(std::ssize(graph.keyframes().all()), EstimatorParams().keyframes + 4);
  }
  const CirclingDrone::Sample& end = drone.samples[1000];
  EXPECT_GT((end.point.position - end.truth).norm(), 1.0);
  EXPECT_LT((placeOf(graph, end) - end.truth).norm(), 0.25);
  EXPECT_LT(graph.ties().size(), 100U);
}

TEST_F(TeamGraph, RecoversFromALongSplitAndTakesMeasurementsInAnyOrder) {
  const CirclingDrone one(0, {0, 0, 1}, 8, 110);
  const CirclingDrone two(1, {1, 3, 1}, 8, 110);
  std::vector<Measurement> late;
  for (std::size_t i = 200; i < one.samples.size(); ++i) {
    late.push_back(measured(kDetection, one.samples[i], two.samples[i]));
    late.push_back(measured(kRange, two.samples[i], one.samples[i]));
  }
  late[5].way.x() += 3.0;
  Random(3, "order").shuffle(late);

  PoseGraph graph(std::array{one.start(), two.start()}, {}, solver);
  for (const CirclingDrone* drone : {&one, &two}) {
    for (const auto& sample : drone->samples) graph.add(sample.point);
  }
  const auto error = [&] {
    return misfitOf(measured(kDetection, one.samples.back(), two.samples.back()), graph.keyframes())
        .way.norm();
  };
  graph.solve();
  const double unsure = std::sqrt(graph.uncertaintiesFor(0).back().position);
  EXPECT_GT(error(), 0.3);
  EXPECT_LT(error(), 4 * unsure);
  for (const Measurement& measurement : late) graph.add(measurement);
  for (int solve = 0; solve < 4; ++solve) graph.solve();
  EXPECT_LT(error(), 0.08);
  EXPECT_LT(std::sqrt(graph.uncertaintiesFor(0).back().position), 0.2 * unsure);
}

TEST(Ties, AverageThoseThatAgreeAndKeepOneRival) {
  const Keyframes keyframes(std::array{Viewpoint{{0, 0, 0}}, Viewpoint{{4, 0, 0}}}, 0.5);
  const EstimatorParams params;
  std::vector<Tie> ties;
  for (const double range : {4.1, 3.8, 7.0, 4.4, 9.0}) {
    ties.push_back({{kRange, keyframes.first(0).point, keyframes.first(1).point, {range, 0, 0}},
                    square(params.range_noise)});
  }
  condense(ties, keyframes, params);
  ASSERT_EQ(ties.size(), 2U);
  EXPECT_NEAR(ties[0].measurement.way.x(), 4.1, 1e-9);
  EXPECT_NEAR(ties[0].variance, square(params.range_noise) / 3, 1e-9);
  EXPECT_EQ(ties[1].measurement.way.x(), 7.0);
}

}  // namespace
}  // namespace racer
