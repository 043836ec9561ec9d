#include "planning/trajectory/trajectory_cost.hpp"

#include <gtest/gtest.h>

#include "planning/trajectory/initial_guess.hpp"
#include "tests/planning/trajectory/flight_scenes.hpp"

namespace racer {
namespace {

TEST(TrajectoryCost, GradientMatchesFiniteDifferences) {
  Random random(1, "gradient");
  FlightScene scene(kLowRoom, randomPillars(random, 60));
  const auto noise = [&](double size) {
    Vec3 vector;
    for (double& entry : vector) entry = random.uniform(-size, size);
    return vector;
  };
  for (int trial = 0; trial < 20; ++trial) {
    const Vec3 from = scene.freeSpot(random);
    TrajectoryRequest request = straight(from, from + noise(3).cwiseProduct(Vec3(1, 1, 0.1)));
    request.from.velocity = 1.55 * noise(1).normalized();
    request.from.acceleration = noise(0.6);
    PositionSpline spline = followPath(request.from, request.path, {}, 0.1, kDefaults);
    std::vector<Trajectory::ControlPoint> crossing;
    for (const Vec3& point : spline.points)
      crossing.emplace_back((point + noise(0.7)).homogeneous());
    const FlightPlan teammate = {Trajectory(-20, 0.3, crossing), Trajectory(133, 0.2, crossing)};
    const std::array teammates = {&teammate};
    request.teammates = teammates;

    const TrajectoryCost cost(request, request.path.back(), 0.24, scene.field(), kDefaults);
    SplineVector step = {std::vector<Vec3>(spline.size() - 2 * kEndPoints), -0.1};
    for (Vec3& shift : step.points) shift = noise(0.03);
    SplineVector gradient;
    const auto evaluate = [&](SplineVector& slopes) {
      PositionSpline moved;
      cost.move(spline, step, moved);
      return cost.evaluate(moved, slopes);
    };
    const double value = evaluate(gradient);
    const auto expect_slope = [&](double& variable, double slope) {
      SplineVector unused;
      variable += 1e-7;
      const double above = evaluate(unused);
      variable -= 2e-7;
      const double below = evaluate(unused);
      variable += 1e-7;
      EXPECT_NEAR(slope, (above - below) / 2e-7, 1e-6 * (value + std::abs(slope)));
    };
    expect_slope(step.log_span, gradient.log_span);
    for (std::size_t i = 0; i < step.points.size(); ++i) {
      for (int axis = 0; axis < 3; ++axis) {
        expect_slope(step.points[i][axis], gradient.points[i][axis]);
      }
    }
  }
}

TEST(SplineMetric, SolvesLikeADenseMatrix) {
  Random random(2, "metric");
  const auto draw = [&] { return random.uniform(-1, 1); };
  constexpr int kPoints = 7;
  constexpr int kSize = 3 * kPoints + 1;
  SplineMetric metric(kPoints);
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(kSize, kSize);
  for (int term = 0; term < 40; ++term) {
    const int first = term % (kPoints + 3) - 3;
    const Stencil stencil = Stencil::NullaryExpr(draw);
    const Vec3 drift = Vec3::NullaryExpr(draw);
    const Eigen::Matrix3d root = Eigen::Matrix3d::NullaryExpr(draw);
    metric.add(first, stencil, drift, root.transpose() * root);
    Eigen::MatrixXd jacobian = Eigen::MatrixXd::Zero(3, kSize);
    jacobian.rightCols(1) = root * drift;
    for (Eigen::Index i = std::max(0, first); i < std::min(kPoints, first + 4); ++i) {
      jacobian.middleCols(3 * i, 3) = stencil[i - first] * root;
    }
    dense += jacobian.transpose().lazyProduct(jacobian);
  }
  metric.factorise();

  const Eigen::VectorXd expected = Eigen::VectorXd::NullaryExpr(kSize, draw);
  const Eigen::VectorXd product = dense.lazyProduct(expected);
  SplineVector vector = {{}, product[kSize - 1]};
  for (Eigen::Index i = 0; i < kPoints; ++i) vector.points.emplace_back(product.segment<3>(3 * i));
  std::vector<double> scaled(kSize);
  metric.toScaledGradient(vector, scaled);
  metric.toStep(scaled, vector);
  EXPECT_NEAR(vector.log_span, expected[kSize - 1], 1e-9);
  for (Eigen::Index i = 0; i < kPoints; ++i) {
    EXPECT_LT((vector.points[i] - expected.segment<3>(3 * i)).norm(), 1e-9);
  }
}

}  // namespace
}  // namespace racer
