#include "planning/trajectory/spline_optimiser.hpp"

#include <gtest/gtest.h>
#include <nlopt.h>

#include "planning/trajectory/initial_guess.hpp"
#include "tests/planning/trajectory/flight_scenes.hpp"

namespace racer {
namespace {

/// What NLopt is made to answer, with or without a search before it.
struct NloptFailure {
  nlopt_result result = NLOPT_FAILURE;
  bool after_search = false;
};
std::optional<NloptFailure> nlopt_failure;

double savingDespite(NloptFailure failure) {
  FlightScene scene(kLowRoom, {});
  const TrajectoryRequest request = straight(spot(2, 2), spot(8, 5));
  PositionSpline spline = followPath(request.from, request.path, {}, 0.1, kDefaults);
  const TrajectoryCost cost(request, request.path.back(), 0.24, scene.field(), kDefaults);
  nlopt_failure = failure;
  return optimise(spline, cost, 20);
}

TEST(SplineOptimiser, KeepsTheBestOfAStalledSearchAndReportsOtherFailures) {
  EXPECT_GT(savingDespite({NLOPT_ROUNDOFF_LIMITED, true}), 0);
  EXPECT_GT(savingDespite({NLOPT_FAILURE, true}), 0);
  EXPECT_THROW(savingDespite({NLOPT_FAILURE}), std::runtime_error);
  EXPECT_THROW(savingDespite({NLOPT_INVALID_ARGS}), std::runtime_error);
  EXPECT_THROW(savingDespite({NLOPT_OUT_OF_MEMORY, true}), std::bad_alloc);
}

}  // namespace

// The linker's --wrap gives these their names.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" nlopt_result __real_nlopt_optimize(nlopt_opt solver, double* point, double* value);

extern "C" nlopt_result __wrap_nlopt_optimize(nlopt_opt solver, double* point, double* value) {
  if (!nlopt_failure) return __real_nlopt_optimize(solver, point, value);
  const NloptFailure failure = *nlopt_failure;
  nlopt_failure.reset();
  if (failure.after_search) __real_nlopt_optimize(solver, point, value);
  return failure.result;
}
// NOLINTEND(readability-identifier-naming)

}  // namespace racer
