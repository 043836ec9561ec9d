#include "experiments/analysis/statistics/censoring.hpp"

#include <algorithm>

namespace racer {

Median medianOf(std::vector<double> sample) {
  if (sample.empty()) return {};
  std::ranges::sort(sample);
  const int count = static_cast<int>(sample.size());
  Median median = {(sample[(count - 1) / 2] + sample[count / 2]) / 2};
  // The interval leaves out as many values at each end as the sign test allows.
  for (int outside = 0; pValueOfSigns(count - outside, outside) <= 0.025; ++outside) {
    median.interval = {sample[outside], sample[count - 1 - outside]};
  }
  return median;
}

double lossAfterCensoring(double loss, bool run_is_censored, bool partner_is_censored) {
  if (run_is_censored) return std::max(loss, 0.0);
  return partner_is_censored ? std::min(loss, 0.0) : loss;
}

}  // namespace racer
