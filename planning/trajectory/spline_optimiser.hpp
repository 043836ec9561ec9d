#pragma once

#include "planning/trajectory/trajectory_cost.hpp"

namespace racer {

/// One round of NLopt's L-BFGS on the free control points and the knot span, in variables scaled
/// by the cost's metric at `spline`. Leaves the best spline met, and returns the cost saved.
/// Throws std::runtime_error if NLopt cannot run.
double optimise(PositionSpline& spline, const TrajectoryCost& cost, int evaluations);

}  // namespace racer
