#pragma once

#include <vector>

#include "planning/trajectory/spline_metric.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// Factors on the penalties that stand for the checks.
struct Stiffness {
  double limits = 1.0;
  double distances = 1.0;
};

/// The paper's J_s + w_t T + λ_c (J_c,o + J_c,q) + λ_d (J_v + J_a), and a like term for jerk.
/// It needs no J_bs: the start state and the goal fix three control points at each end.
/// Each distance has a mild penalty below its aim, and a stiff one just above its safety value.
class TrajectoryCost {
 public:
  /// Keeps the references.
  TrajectoryCost(const TrajectoryRequest& request, const Vec3& goal, double shortest_span,
                 DistanceField& field, const TrajectorySettings& settings);

  void setStiffness(const Stiffness& stiffness) { stiffness_ = stiffness; }

  /// Sets `moved` to `spline` after a step, with its start state kept.
  void move(const PositionSpline& spline, const SplineVector& step, PositionSpline& moved) const;

  double evaluate(const PositionSpline& spline, SplineVector& gradient) const;
  /// The Gauss-Newton Hessian, with penalties that are about to begin counted in part. Factorised.
  [[nodiscard]] SplineMetric metricAt(const PositionSpline& spline) const;

 private:
  template <class Sum>
  void addTime(const PositionSpline& spline, Sum& sum) const;
  template <class Sum>
  void addDynamics(const PositionSpline& spline, Sum& sum) const;
  template <class Sum>
  void addObstacles(const PositionSpline& spline, Sum& sum) const;
  template <class Sum>
  void addTeammates(const PositionSpline& spline, Sum& sum) const;
  template <class Sum>
  void addTerms(const PositionSpline& spline, Sum& sum) const;

  const TrajectoryRequest& request_;
  DistanceField& field_;
  const TrajectorySettings& settings_;
  double shortest_span_;
  Stiffness stiffness_;
  double start_clearance_;
  double goal_clearance_;
  std::vector<double> start_separations_;
};

}  // namespace racer
