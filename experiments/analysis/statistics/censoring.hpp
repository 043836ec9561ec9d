#pragma once

#include <vector>

#include "experiments/analysis/statistics/descriptive.hpp"

namespace racer {

// A run that never reaches 98% coverage is censored: it stopped before its time was known. Stopping
// early is cheap, so neither its figures nor its absence from a mean may count in its favour.

/// The time of a censored run, in a sample for a median.
inline constexpr double kNever = std::numeric_limits<double>::infinity();

struct Median {
  double value = kUndefined;
  /// From order statistics, so it assumes no distribution. It needs six values.
  Confidence interval{};
};

Median medianOf(std::vector<double> sample);

/// `loss` is how much worse a run looks than its partner, where at most one of them is censored.
/// The censored one counts as no better. Both sides are treated alike, so chance favours neither.
double lossAfterCensoring(double loss, bool run_is_censored, bool partner_is_censored);

}  // namespace racer
