#include <ceres/cost_function.h>
#include <ceres/loss_function.h>
#include <ceres/problem.h>
#include <ceres/solver.h>

#include <deque>

#include "core/level_transform.hpp"
#include "estimation/solver/graph_problem.hpp"

namespace racer {
namespace {

using Jacobian = Eigen::Matrix<double, 4, 4, Eigen::RowMajor>;
using Node = GraphProblem::Node;

/// The derivative of a turned vector by the angle.
Vec3 across(const Vec3& way) { return {-way.y(), way.x(), 0.0}; }

class PriorCost final : public ceres::CostFunction {
 public:
  explicit PriorCost(const GraphProblem::Prior& prior) : prior_(prior) {
    set_num_residuals(4);
    mutable_parameter_block_sizes()->assign(1, 4);
  }

  bool Evaluate(const double* const* nodes, double* residuals, double** jacobians) const override {
    Node::Map(residuals) = prior_.weights.cwiseProduct(Node::Map(nodes[0]) - prior_.value);
    if (jacobians != nullptr && jacobians[0] != nullptr)
      Jacobian::Map(jacobians[0]) = prior_.weights.asDiagonal();
    return true;
  }

 private:
  const GraphProblem::Prior& prior_;
};

class LinkCost final : public ceres::CostFunction {
 public:
  explicit LinkCost(const GraphProblem::Link& link) : link_(link) {
    set_num_residuals(link.is_range ? 1 : link.turn_weight > 0.0 ? 4 : 3);
    mutable_parameter_block_sizes()->assign(2, 4);
  }

  bool Evaluate(const double* const* nodes, double* residuals, double** jacobians) const override {
    const Node from = Node::Map(nodes[0]);
    const Node to = Node::Map(nodes[1]);
    const LevelTransform from_axes(Vec3::Zero(), Vec3::Zero(), from.w());
    const LevelTransform to_axes(Vec3::Zero(), Vec3::Zero(), to.w());
    const Vec3 to_arm = to_axes.turn(link_.to_arm);
    const Vec3 reach = from_axes.turnBack((to - from).head<3>() + to_arm);
    const Vec3 way = reach - link_.from_arm;

    // Of the way and the turn, by each node.
    std::array<Jacobian, 2> slopes = {Jacobian::Zero(), Jacobian::Identity()};
    for (int axis = 0; axis < 2; ++axis)
      slopes[1].col(axis).head<3>() = from_axes.turnBack(Vec3::Unit(axis));
    slopes[0] = -slopes[1];
    slopes[0].col(3).head<3>() = -across(reach);
    slopes[1].col(3).head<3>() = from_axes.turnBack(across(to_arm));

    Node misses;
    misses << way - link_.way, wrapAngle(to.w() - from.w() - link_.turn);
    if (link_.is_range) {
      misses.x() = way.norm() - link_.way.x();
      for (Jacobian& slope : slopes)
        slope.row(0) = (way.normalized().transpose() * slope.topRows<3>()).eval();
    }
    for (int row = 0; row < num_residuals(); ++row) {
      const double weight = row < 3 ? link_.weight : link_.turn_weight;
      residuals[row] = weight * misses[row];
      for (int node = 0; jacobians != nullptr && node < 2; ++node) {
        if (jacobians[node] != nullptr)
          Node::Map(jacobians[node] + std::ptrdiff_t{4} * row) = weight * slopes[node].row(row);
      }
    }
    return true;
  }

 private:
  const GraphProblem::Link& link_;
};

/// Ceres's own takes its logarithm from the C library.
class CauchyLoss final : public ceres::LossFunction {
 public:
  void Evaluate(double squared, double* loss) const override {
    constexpr double kSquaredScale = 4.0;
    const double share = 1.0 / (1.0 + squared / kSquaredScale);
    loss[0] = -kSquaredScale * math::log(share);
    loss[1] = share;
    loss[2] = -square(share) / kSquaredScale;
  }
};

ceres::Solver::Options optionsFor(const GraphProblem& graph) {
  ceres::Solver::Options options;
  // Levenberg-Marquardt calls pow, and SuiteSparse a BLAS. The last bits of both vary by processor.
  options.trust_region_strategy_type = ceres::DOGLEG;
  options.linear_solver_type = ceres::SPARSE_NORMAL_CHOLESKY;
  options.sparse_linear_algebra_library_type = ceres::EIGEN_SPARSE;
  options.max_num_iterations = graph.iterations;
  options.function_tolerance = 1e-4;
  // That test is relative to the coordinates, and would end a solve far from the origin at once.
  options.parameter_tolerance = 0.0;
  options.logging_type = ceres::SILENT;
  return options;
}

}  // namespace
}  // namespace racer

extern "C" [[gnu::visibility("default")]] void racerSolveGraph(racer::GraphProblem& graph) {
  std::deque<racer::PriorCost> priors;
  std::deque<racer::LinkCost> links;
  racer::CauchyLoss robust;
  ceres::Problem::Options lent;
  lent.cost_function_ownership = lent.loss_function_ownership = ceres::DO_NOT_TAKE_OWNERSHIP;
  lent.disable_all_safety_checks = true;
  ceres::Problem problem(lent);
  for (const auto& prior : graph.priors)
    problem.AddResidualBlock(&priors.emplace_back(prior), nullptr, graph.nodes[prior.node].data());
  for (const auto& link : graph.links) {
    problem.AddResidualBlock(&links.emplace_back(link), link.is_robust ? &robust : nullptr,
                             graph.nodes[link.from].data(), graph.nodes[link.to].data());
  }
  ceres::Solver::Summary summary;
  ceres::Solve(racer::optionsFor(graph), &problem, &summary);
}
