#pragma once

#include "experiments/analysis/compare/compare.hpp"
#include "experiments/analysis/compare/pairing.hpp"
#include "experiments/analysis/statistics/paired_tests.hpp"

namespace racer {

/// One thing in which paired runs may differ.
struct Aspect {
  enum class Role : std::uint8_t {
    /// A metric that the user chose, over complete pairs of which a run reached 98%.
    kMetric,
    /// The same, over those of which neither did. They can show harm, but no gain.
    kCensoredMetric,
    /// Only shown.
    kBeside,
    kCoverage,
    /// Over the pairs of which only one run reached 98%.
    kReach,
  };

  Role role = Role::kMetric;
  std::string column;
  TestRule rule;

  /// 1 if more of it is worse, and -1 if less is.
  [[nodiscard]] double direction() const;
};

/// The chosen metrics, and all that keeps them from flattering a run that quits early.
std::vector<Aspect> aspectsToCompare(const CsvFile& base, const CsvFile& changed,
                                     const CompareOptions& options);

/// How much worse each pair got in each aspect, whose index is the value's `metric`. Throws
/// InputError.
std::vector<PairedValue> pairedChanges(const CsvFile& base, const CsvFile& changed,
                                       const Pairing& pairing, std::span<const Aspect> aspects);

}  // namespace racer
