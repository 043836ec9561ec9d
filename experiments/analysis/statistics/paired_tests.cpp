#include "experiments/analysis/statistics/paired_tests.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace racer {
namespace {

struct MetricSamples {
  std::map<int, std::vector<double>> by_cell;
  std::map<int, std::vector<double>> by_block;
  /// By cell; the empty key is for all cells together.
  std::map<std::optional<int>, int> bounds;
  std::map<std::optional<int>, int> measured;
};

std::vector<double> blockMeans(const MetricSamples& samples) {
  std::vector<double> means;
  means.reserve(samples.by_block.size());
  for (const auto& [block, values] : samples.by_block) means.push_back(summarise(values).mean);
  return means;
}

double pValueBy(const TestRule& rule, const std::vector<double>& values) {
  if (rule.kind == TestRule::Kind::kNone || values.size() < 2) return kUndefined;
  if (rule.kind == TestRule::Kind::kMean) {
    return pValueOfMeanAbove(summarise(values), std::log1p(rule.tolerance));
  }
  const auto losses =
      static_cast<int>(std::ranges::count_if(values, [](double x) { return x > 0; }));
  const auto gains =
      static_cast<int>(std::ranges::count_if(values, [](double x) { return x < 0; }));
  // A test that no outcome could pass would only blunt the others.
  const bool could_tell = pValueOfSigns(losses + gains, 0) < kFalseAlarmRate;
  return could_tell ? pValueOfSigns(losses, gains) : kUndefined;
}

}  // namespace

std::vector<PairedTest> testPairs(std::span<const PairedValue> pairs,
                                  std::span<const TestRule> rules) {
  std::map<int, MetricSamples> by_metric;
  for (const PairedValue& pair : pairs) {
    MetricSamples& samples = by_metric[pair.metric];
    samples.by_cell[pair.cell].push_back(pair.log_ratio);
    samples.by_block[pair.block].push_back(pair.log_ratio);
    auto& counts = pair.is_bound ? samples.bounds : samples.measured;
    ++counts[pair.cell];
    ++counts[std::nullopt];
  }
  std::vector<PairedTest> tests;
  const auto add = [&](int metric, std::optional<int> cell, const std::vector<double>& values) {
    tests.push_back({metric, cell, summarise(values), pValueBy(rules[metric], values),
                     by_metric[metric].bounds[cell], by_metric[metric].measured[cell]});
  };
  for (const auto& [metric, samples] : by_metric) {
    for (const auto& [cell, values] : samples.by_cell) add(metric, cell, values);
    if (samples.by_cell.size() > 1) add(metric, std::nullopt, blockMeans(samples));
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
