#include "experiments/analysis/statistics/paired_tests.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace racer {
namespace {

struct MetricSamples {
  std::map<int, std::vector<double>> by_cell;
  std::map<int, std::vector<double>> by_block;
};

std::vector<double> blockMeans(const MetricSamples& samples) {
  std::vector<double> means;
  means.reserve(samples.by_block.size());
  for (const auto& [block, values] : samples.by_block) means.push_back(summarise(values).mean);
  return means;
}

}  // namespace

std::vector<PairedTest> testPairs(std::span<const PairedValue> pairs, double tolerance) {
  std::map<int, MetricSamples> by_metric;
  for (const PairedValue& pair : pairs) {
    by_metric[pair.metric].by_cell[pair.cell].push_back(pair.log_ratio);
    by_metric[pair.metric].by_block[pair.block].push_back(pair.log_ratio);
  }
  std::vector<PairedTest> tests;
  for (const auto& [metric, samples] : by_metric) {
    for (const auto& [cell, values] : samples.by_cell) {
      tests.push_back({metric, cell, summarise(values)});
    }
    if (samples.by_cell.size() > 1) {
      tests.push_back({metric, std::nullopt, summarise(blockMeans(samples))});
    }
  }
  for (PairedTest& test : tests) {
    if (test.log_ratios.count < 2) continue;
    test.p_value = pValueOfMeanAbove(test.log_ratios, std::log1p(tolerance));
  }
  correctByHolm(tests);
  return tests;
}

void correctByHolm(std::vector<PairedTest>& tests) {
  std::vector<double*> ascending;
  for (PairedTest& test : tests) {
    if (!std::isnan(test.p_value)) ascending.push_back(&test.p_value);
  }
  std::ranges::sort(ascending, {}, [](const double* p_value) { return *p_value; });
  auto remaining = static_cast<double>(ascending.size());
  double highest = 0.0;
  for (double* p_value : ascending) {
    highest = std::clamp(*p_value * remaining--, highest, 1.0);
    *p_value = highest;
  }
}

}  // namespace racer
