#pragma once

#include <vector>

#include "core/geometry.hpp"

namespace racer {

/// A least-squares problem over poses in position and yaw. Weights are inverse standard deviations.
struct GraphProblem {
  /// x, y, z and yaw.
  using Node = Eigen::Vector4d;

  struct Prior {
    int node = 0;
    Node value = Node::Zero();
    Node weights = Node::Ones();
  };
  /// Between two points, each of which hangs on a node by an arm along that node's axes.
  struct Link {
    int from = 0;
    int to = 0;
    Vec3 from_arm = Vec3::Zero();
    Vec3 to_arm = Vec3::Zero();
    /// From the first point to the second, along the first node's axes. Of a range, only x counts.
    Vec3 way = Vec3::Zero();
    double turn = 0.0;
    double weight = 1.0;
    /// Zero if the turn is not measured.
    double turn_weight = 0.0;
    bool is_range = false;
    /// It may be an outlier, and so pulls less and less beyond two standard deviations.
    bool is_robust = false;
  };

  /// The first guess, and then the solution.
  std::vector<Node> nodes;
  std::vector<Prior> priors;
  /// None joins a node to itself.
  std::vector<Link> links;
  int iterations = 1;
};

/// Improves the nodes with Ceres, to the same bits on any machine.
using GraphSolver = void (*)(GraphProblem&);

/// Ceres and all that it needs are loaded only now, so that a mission without the estimator does
/// not pay for them. Throws InputError if this build has no solver.
GraphSolver loadGraphSolver();

}  // namespace racer
