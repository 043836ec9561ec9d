#pragma once

#include <limits>
#include <span>

namespace racer {

/// What a sample is too small to tell.
inline constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();

/// A 95% confidence interval.
struct Confidence {
  double low = kUndefined;
  double high = kUndefined;
};

struct SampleSummary {
  int count = 0;
  double mean = kUndefined;
  /// With n - 1 degrees of freedom.
  double deviation = kUndefined;
  double min = kUndefined;
  double max = kUndefined;
};

SampleSummary summarise(std::span<const double> sample);

/// Student's interval.
Confidence confidenceOfMean(const SampleSummary& sample);

/// Wilson's interval, which stays honest when all trials succeed.
Confidence confidenceOfRate(int successes, int trials);

/// The p-value of Student's one-sided test that the true mean is above `bound`. Needs two values.
double pValueOfMeanAbove(const SampleSummary& sample, double bound);

/// The p-value of the exact, one-sided sign test that losses are likelier than gains.
double pValueOfSigns(int losses, int gains);

}  // namespace racer
