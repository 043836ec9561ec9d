#include "experiments/analysis/compare/changes.hpp"

#include <algorithm>
#include <cmath>

#include "experiments/analysis/compare/runs_file.hpp"
#include "experiments/analysis/statistics/censoring.hpp"

namespace racer {
namespace {

/// The last 2% of a scene can take a fifth of the time, so the usual tolerance would be no guard.
constexpr double kCoverageTolerance = 0.005;
/// Keeps the logarithm finite for a team that saw nothing.
constexpr double kLeastCoverage = 1e-6;

/// One run of a pair.
struct Side {
  const CsvFile& file;
  const CsvRow& row;
  Reach reach = reachOfRun(file, row);

  [[nodiscard]] bool censored() const { return reach == Reach::kCensored; }
  [[nodiscard]] bool complete() const { return statusOf(file, row) == "complete"; }
};

std::optional<double> coverageLoss(const Side& before, const Side& after) {
  const std::optional<double> first = coverageOf(before.file, before.row);
  const std::optional<double> second = coverageOf(after.file, after.row);
  if (!first || !second) return std::nullopt;
  return std::log(std::max(*first, kLeastCoverage) / std::max(*second, kLeastCoverage));
}

std::optional<double> reachLoss(const Side& before, const Side& after) {
  const bool known = before.reach != Reach::kUnknown && after.reach != Reach::kUnknown;
  if (!known || before.reach == after.reach) return std::nullopt;
  return after.censored() ? 1.0 : -1.0;
}

/// Such a figure of a censored run lacks the way to 98%, so a partner that goes on is no worse for
/// it.
bool endsAt98(const Aspect& aspect) {
  return aspect.column == kTimeTo98 || aspect.column == "exploration_time_s" ||
         aspect.column == "path_length_m";
}

/// Whether the pair's change is only a bound, since one of its runs is censored.
bool isBound(const Aspect& aspect, const Side& before, const Side& after) {
  if (before.censored() == after.censored() || aspect.role == Aspect::Role::kCoverage) return false;
  return after.censored() || endsAt98(aspect) || aspect.role != Aspect::Role::kMetric;
}

std::ptrdiff_t countCensoredRows(const CsvFile& file) {
  return std::ranges::count_if(
      file.rows, [&](const CsvRow& row) { return reachOfRun(file, row) == Reach::kCensored; });
}

/// Only complete runs have times and lengths that compare.
std::optional<double> metricLoss(const Aspect& aspect, const Side& before, const Side& after) {
  const bool both_censored = before.censored() && after.censored();
  if (!before.complete() || !after.complete()) return std::nullopt;
  if (both_censored != (aspect.role == Aspect::Role::kCensoredMetric)) return std::nullopt;
  const std::string first = columnOfMetric(before.file, before.row, aspect.column);
  const std::string second = columnOfMetric(after.file, after.row, aspect.column);
  if (before.file.number(before.row, first) == 0.0 && after.file.number(after.row, second) == 0.0) {
    return std::nullopt;
  }
  // A censored run of a file that does not say when it stopped is still no gain.
  if ((before.censored() && first == kTimeTo98) || (after.censored() && second == kTimeTo98)) {
    return both_censored ? std::nullopt : std::optional(0.0);
  }
  const double was = positiveValue(before.file, before.row, first);
  const double loss =
      aspect.direction() * std::log(positiveValue(after.file, after.row, second) / was);
  return isBound(aspect, before, after)
             ? lossAfterCensoring(loss, after.censored(), before.censored())
             : loss;
}

std::optional<double> lossIn(const Aspect& aspect, const Side& before, const Side& after) {
  if (aspect.role == Aspect::Role::kCoverage) return coverageLoss(before, after);
  if (aspect.role == Aspect::Role::kReach) return reachLoss(before, after);
  return metricLoss(aspect, before, after);
}

}  // namespace

double Aspect::direction() const {
  const bool more_is_better = column == "coverage" || column == "map_recall" ||
                              column.starts_with("min_") || column.ends_with("real_time_factor");
  return more_is_better ? -1.0 : 1.0;
}

std::vector<Aspect> aspectsToCompare(const CsvFile& base, const CsvFile& changed,
                                     const CompareOptions& options) {
  using enum Aspect::Role;
  const auto is_chosen = [&](std::string_view column) {
    return std::ranges::count(options.metrics, column) > 0;
  };
  const TestRule by_mean = {TestRule::Kind::kMean, options.tolerance};
  const std::string mission_time = "mission_time_s";
  std::vector<Aspect> aspects;
  for (const std::string& metric : options.metrics) {
    if (metric == "coverage") {
      for (const CsvFile* file : {&base, &changed}) requireColumn(*file, metric);
      continue;
    }
    aspects.push_back({kMetric, metric, by_mean});
    aspects.push_back({kCensoredMetric, metric, by_mean});
    if (metric == kTimeTo98 && !is_chosen(mission_time) && base.has(mission_time) &&
        changed.has(mission_time)) {
      aspects.push_back({kBeside, mission_time, {TestRule::Kind::kNone}});
    }
  }
  const bool more_stop_short = countCensoredRows(changed) > countCensoredRows(base);
  const double tolerance = is_chosen("coverage") ? options.tolerance
                           : more_stop_short     ? 0.0
                                                 : kCoverageTolerance;
  aspects.push_back({kCoverage, "coverage", {TestRule::Kind::kMean, tolerance}});
  aspects.push_back({kReach, "reached_98", {TestRule::Kind::kSigns}});
  return aspects;
}

std::vector<PairedValue> pairedChanges(const CsvFile& base, const CsvFile& changed,
                                       const Pairing& pairing, std::span<const Aspect> aspects) {
  std::vector<PairedValue> values;
  for (const RunPair& pair : pairing.pairs) {
    const Side before = {base, *pair.base};
    const Side after = {changed, *pair.changed};
    for (int index = 0; index < std::ssize(aspects); ++index) {
      const std::optional<double> loss = lossIn(aspects[index], before, after);
      if (loss)
        values.push_back(
            {index, pair.cell, pair.block, *loss, isBound(aspects[index], before, after)});
    }
  }
  return values;
}

}  // namespace racer
