#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "experiments/analysis/statistics/descriptive.hpp"

namespace racer {

/// The chance of any false alarm in one comparison, however many tests it makes.
inline constexpr double kFalseAlarmRate = 0.05;

/// One metric of two runs with the same settings and seeds.
struct PairedValue {
  int metric = 0;
  int cell = 0;
  /// The same for all pairs with the same seeds, which need not be independent.
  int block = 0;
  /// The logarithm of how many times worse the new run is.
  double log_ratio = 0.0;
  /// One of the runs is censored, so the ratio is only a bound.
  bool is_bound = false;
};

struct PairedTest {
  int metric = 0;
  /// Empty for the test of all cells together.
  std::optional<int> cell;
  SampleSummary log_ratios;
  /// Corrected for the number of tests. Undefined with too few pairs.
  double p_value = kUndefined;
  /// How many of the pairs behind it are bounds, and how many are not.
  int bounds = 0;
  int measured = 0;

  [[nodiscard]] bool worse() const { return p_value < kFalseAlarmRate; }
};

struct TestRule {
  enum class Kind : std::uint8_t { kMean, kSigns, kNone };

  /// Student's test of the mean log ratio, the sign test, or a summary without a test.
  Kind kind = Kind::kMean;
  /// The share by which the mean may get worse.
  double tolerance = 0.0;
};

/// Tests whether each metric got worse, by its entry in `rules`: in each cell, and in all cells
/// together.
std::vector<PairedTest> testPairs(std::span<const PairedValue> pairs,
                                  std::span<const TestRule> rules);

/// Holm's step-down correction, which holds however the tests depend on each other. It passes over
/// undefined values.
void correctByHolm(std::vector<PairedTest>& tests);

}  // namespace racer
