#include "experiments/report/run_measures.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "experiments/analysis/statistics/censoring.hpp"
#include "experiments/report/table.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

RunMeasure columnMeasure(std::string_view column, bool only_complete) {
  return [name = std::string(column), only_complete](const RunRecord& run) {
    return only_complete && !run.complete() ? std::nullopt : numberIn(run.text(name));
  };
}

RunMeasure coverageAt(std::size_t second) {
  return [second](const RunRecord& run) -> std::optional<double> {
    if (run.coverage.empty()) return std::nullopt;
    return run.coverage[std::min(second, run.coverage.size() - 1)];
  };
}

RunMeasure moduleMicroseconds(std::string_view module) {
  return [column = fmt::format("{}{}_mean_s", kTimingPrefix, module)](const RunRecord& run) {
    const std::optional<double> seconds = numberIn(run.text(column));
    return seconds ? std::optional(1e6 * *seconds) : std::nullopt;
  };
}

RunMeasure kilobytesPerSecond(std::string_view kind) {
  const std::string column = fmt::format("bytes_{}", kind == kAllMessages ? "sent" : kind);
  return [column](const RunRecord& run) -> std::optional<double> {
    const std::optional<double> bytes = numberIn(run.text(column));
    const double seconds = numberIn(run.text("mission_time_s")).value_or(0.0);
    if (!bytes || seconds <= 0.0) return std::nullopt;
    return *bytes / seconds / 1000;
  };
}

double timeTo98(const RunRecord& run) {
  if (run.has("time_to_98_s")) return numberIn(run.text("time_to_98_s")).value_or(kNever);
  const bool reached = numberIn(run.text("coverage")).value_or(0.0) >= kExploredCoverage;
  return reached ? numberIn(run.text("exploration_time_s")).value_or(kNever) : kNever;
}

std::vector<double> timesTo98(const CellRuns& runs) { return sampleOf(runs, timeTo98); }

int countCensored(const CellRuns& runs) {
  return static_cast<int>(std::ranges::count(runs, kNever, timeTo98));
}

std::vector<double> sampleOf(const CellRuns& runs, const RunMeasure& measure) {
  std::vector<double> sample;
  for (const RunRecord& run : runs) {
    if (const std::optional<double> value = measure(run)) sample.push_back(*value);
  }
  return sample;
}

int countComplete(const CellRuns& runs) {
  return static_cast<int>(std::ranges::count_if(runs, &RunRecord::complete));
}

std::size_t longestCurve(const CellRuns& runs) {
  std::size_t longest = 0;
  for (const RunRecord& run : runs) longest = std::max(longest, run.coverage.size());
  return longest;
}

}  // namespace racer
