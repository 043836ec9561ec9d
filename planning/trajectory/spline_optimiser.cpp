#include "planning/trajectory/spline_optimiser.hpp"

#include <nlopt.h>

#include <memory>
#include <new>
#include <stdexcept>

namespace racer {
namespace {

constexpr unsigned kStoredVectors = 5;
/// A round ends when a step saves fewer seconds than this.
constexpr double kLeastSaving = 0.001;

/// A search that stalls or runs into rounding has still met a best point, which the checks will
/// judge. The other failures mean that there was no search.
void checkNlopt(nlopt_result result, bool may_stall = false) {
  if (result > 0 || (may_stall && (result == NLOPT_FAILURE || result == NLOPT_ROUNDOFF_LIMITED)))
    return;
  if (result == NLOPT_OUT_OF_MEMORY) throw std::bad_alloc();
  throw std::runtime_error("NLopt refused to run L-BFGS, with code " + std::to_string(result) +
                           "; use a build of NLopt that includes its Luksan solvers");
}

/// The cost as NLopt sees it.
class Objective {
 public:
  Objective(const PositionSpline& origin, const TrajectoryCost& cost)
      : origin_(origin), cost_(cost), metric_(cost.metricAt(origin)), best_(origin) {}

  static double call(unsigned size, const double* scaled, double* gradient, void* self) {
    return static_cast<Objective*>(self)->evaluate({scaled, size}, {gradient, size});
  }

  [[nodiscard]] const PositionSpline& best() const { return best_; }
  [[nodiscard]] bool wasEvaluated() const { return evaluated_; }
  [[nodiscard]] double saving() const { return first_value_ - best_value_; }

 private:
  double evaluate(std::span<const double> scaled, std::span<double> scaled_gradient) {
    evaluated_ = true;
    metric_.toStep(scaled, step_);
    cost_.move(origin_, step_, trial_);
    const double value = cost_.evaluate(trial_, gradient_);
    metric_.toScaledGradient(gradient_, scaled_gradient);
    if (first_value_ == kUnlimited) first_value_ = value;
    if (value < best_value_) {
      best_value_ = value;
      std::swap(best_, trial_);
    }
    return value;
  }

  const PositionSpline& origin_;
  const TrajectoryCost& cost_;
  SplineMetric metric_;
  SplineVector step_;
  SplineVector gradient_;
  PositionSpline trial_;
  PositionSpline best_;
  bool evaluated_ = false;
  double first_value_ = kUnlimited;
  double best_value_ = kUnlimited;
};

}  // namespace

double optimise(PositionSpline& spline, const TrajectoryCost& cost, int evaluations) {
  const unsigned size = 3 * (spline.size() - 2 * kEndPoints) + 1;
  const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> solver(
      nlopt_create(NLOPT_LD_LBFGS, size), nlopt_destroy);
  if (!solver) throw std::bad_alloc();

  Objective objective(spline, cost);
  checkNlopt(nlopt_set_min_objective(solver.get(), Objective::call, &objective));
  checkNlopt(nlopt_set_vector_storage(solver.get(), kStoredVectors));
  checkNlopt(nlopt_set_maxeval(solver.get(), evaluations));
  checkNlopt(nlopt_set_ftol_abs(solver.get(), kLeastSaving));
  std::vector<double> scaled(size, 0.0);
  double value = 0.0;
  const nlopt_result result = nlopt_optimize(solver.get(), scaled.data(), &value);
  checkNlopt(result, objective.wasEvaluated());
  spline = objective.best();
  return objective.saving();
}

}  // namespace racer
