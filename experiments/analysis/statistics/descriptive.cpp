#include "experiments/analysis/statistics/descriptive.hpp"

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace racer {
namespace {

/// Long doubles are slow, and differ from one processor to another.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
using Student = boost::math::students_t_distribution<double, InDoubles>;
using Binomial = boost::math::binomial_distribution<double, InDoubles>;

constexpr double kUpperQuantile = 0.975;
constexpr double kNormalAtUpperQuantile = 1.959963984540054;

double standardError(const SampleSummary& sample) {
  return sample.deviation / std::sqrt(sample.count);
}

}  // namespace

SampleSummary summarise(std::span<const double> sample) {
  SampleSummary summary{.count = static_cast<int>(sample.size())};
  if (sample.empty()) return summary;
  summary.min = std::ranges::min(sample);
  summary.max = std::ranges::max(sample);
  // The clamp undoes rounding, so that equal values have no deviation.
  summary.mean = std::clamp(std::accumulate(sample.begin(), sample.end(), 0.0) / summary.count,
                            summary.min, summary.max);
  if (summary.count < 2) return summary;
  double squares = 0.0;
  for (const double value : sample) squares += (value - summary.mean) * (value - summary.mean);
  summary.deviation = std::sqrt(squares / (summary.count - 1));
  return summary;
}

Confidence confidenceOfMean(const SampleSummary& sample) {
  if (sample.count < 2) return {};
  const double reach = quantile(Student(sample.count - 1), kUpperQuantile) * standardError(sample);
  return {sample.mean - reach, sample.mean + reach};
}

Confidence confidenceOfRate(int successes, int trials) {
  if (trials == 0) return {};
  const double z = kNormalAtUpperQuantile;
  const double failures = trials - successes;
  const double centre = (successes + z * z / 2) / (trials + z * z);
  const double reach = z * std::sqrt(successes * failures / trials + z * z / 4) / (trials + z * z);
  return {successes == 0 ? 0.0 : centre - reach, successes == trials ? 1.0 : centre + reach};
}

double pValueOfMeanAbove(const SampleSummary& sample, double bound) {
  if (sample.deviation == 0.0) return sample.mean > bound ? 0.0 : 1.0;
  return cdf(Student(sample.count - 1), (bound - sample.mean) / standardError(sample));
}

double pValueOfSigns(int losses, int gains) {
  return losses == 0 ? 1.0 : cdf(Binomial(losses + gains, 0.5), gains);
}

}  // namespace racer
