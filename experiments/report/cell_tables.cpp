#include "experiments/report/cell_tables.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <array>

#include "core/datagram.hpp"
#include "core/module_times.hpp"
#include "experiments/analysis/statistics/descriptive.hpp"
#include "experiments/report/cell_rows.hpp"

namespace racer {
namespace {

constexpr std::string_view kOverComplete = "Over complete runs.";
constexpr std::string_view kOverFlown = "Over all runs that did not crash, complete or not.";

struct ReportedMetric {
  std::string_view name;
  std::string_view column;
  std::string_view title;
  int decimals;
  bool only_complete;
};

constexpr auto kReportedMetrics = std::to_array<ReportedMetric>({
    {"exploration_time", "exploration_time_s", "Exploration time (s)", 1, true},
    {"path_length", "path_length_m", "Path length of the team (m)", 1, true},
    {"time_to_95", "time_to_95_s", "Time to 95% coverage (s)", 1, true},
    {"mission_time", "mission_time_s", "Mission time (s)", 1, true},
    {"coverage", "coverage", "Final coverage", 4, false},
    {"mission_path_length", "mission_path_length_m", "Path length of the whole mission (m)", 1,
     true},
    {"map_recall", "map_recall", "Recall of the best map", 4, false},
    {"map_false_free", "map_false_free", "Share of surfaces that the best map holds as free", 4,
     false},
    {"absolute_position_rmse", "absolute_position_rmse_m", "Error of a drone's own position (m)", 3,
     false},
    {"relative_position_rmse", "relative_position_rmse_m", "Error of a teammate's position (m)", 3,
     false},
});

SampleSummary summariseRuns(const CellRuns& runs, const RunMeasure& measure) {
  return summarise(sampleOf(runs, measure));
}

SampleSummary summariseMetric(const CellRuns& runs, const ReportedMetric& metric) {
  return summariseRuns(runs, columnMeasure(metric.column, metric.only_complete));
}

/// 1, 2 or 5 times a power of ten.
std::size_t roundStep(std::size_t span, std::size_t most_steps) {
  for (std::size_t power = 1;; power *= 10) {
    for (const std::size_t factor : {1, 2, 5}) {
      if (factor * power * most_steps >= span) return factor * power;
    }
  }
}

}  // namespace

Table overviewTable(const SweepResults& results) {
  return withCells(
      {"overview",
       "Overview",
       fmt::format("Mean and deviation of exploration time and path length over complete runs. {}",
                   kFlattersQuitting),
       {"time_s", "time_sd", "path_m", "path_sd"}},
      results, [](const CellRuns& runs) {
        const SampleSummary time = summariseMetric(runs, kReportedMetrics[0]);
        const SampleSummary path = summariseMetric(runs, kReportedMetrics[1]);
        return numberEntries({time.mean, time.deviation, path.mean, path.deviation}, 1);
      });
}

Table successTable(const SweepResults& results) {
  return withCells({"success",
                    "Success rate",
                    "The share of runs that are complete, with Wilson's 95% interval.",
                    {"rate", "ci95_low", "ci95_high"}},
                   results, [](const CellRuns& runs) {
                     const int trials = static_cast<int>(runs.size());
                     const int complete = countComplete(runs);
                     const auto [low, high] = confidenceOfRate(complete, trials);
                     const double rate = trials == 0 ? kUndefined : 1.0 * complete / trials;
                     return numberEntries({rate, low, high}, 2);
                   });
}

std::vector<Table> metricTables(const SweepResults& results) {
  std::vector<Table> tables;
  tables.reserve(kReportedMetrics.size());
  for (const ReportedMetric& metric : kReportedMetrics) {
    const bool ends_early = metric.name == "exploration_time" || metric.name == "path_length";
    const Table empty = {std::string(metric.name),
                         std::string(metric.title),
                         fmt::format("{} The 95% interval is Student's, for the mean.{}",
                                     metric.only_complete ? kOverComplete : kOverFlown,
                                     ends_early ? fmt::format(" {}", kFlattersQuitting) : ""),
                         {"mean", "sd", "min", "max", "ci95_low", "ci95_high"}};
    tables.push_back(withCells(empty, results, [&](const CellRuns& runs) {
      const SampleSummary sample = summariseMetric(runs, metric);
      const auto [low, high] = confidenceOfMean(sample);
      return numberEntries({sample.mean, sample.deviation, sample.min, sample.max, low, high},
                           metric.decimals);
    }));
  }
  return tables;
}

Table progressTable(const SweepResults& results) {
  std::size_t end = 0;
  for (const CellRuns& runs : results.runs) end = std::max(end, longestCurve(runs));
  const std::size_t step = roundStep(end, 12);
  Table table = {"progress", "Mean coverage over time", std::string(kOverFlown), {}};
  std::vector<std::size_t> seconds;
  for (std::size_t second = step; second + 1 < end + step; second += step) {
    seconds.push_back(second);
    table.columns.push_back(fmt::format("{} s", second));
  }
  return withCells(table, results, [&](const CellRuns& runs) {
    Entries row;
    for (const std::size_t second : seconds) {
      row.push_back(numberEntry(summariseRuns(runs, coverageAt(second)).mean, 3));
    }
    return row;
  });
}

Table progressCurvesTable(const SweepResults& results) {
  Table table = {"progress_curves",
                 "Mean coverage at each second",
                 std::string(kOverFlown),
                 {"t", "mean", "sd", "ci95_low", "ci95_high"}};
  addHeadingColumns(table, results);
  for (std::size_t cell = 0; cell < results.runs.size(); ++cell) {
    const Entries heading = cellHeading(results, cell);
    const std::size_t end = longestCurve(results.runs[cell]);
    for (std::size_t second = 0; second < end; ++second) {
      const SampleSummary sample = summariseRuns(results.runs[cell], coverageAt(second));
      const auto [low, high] = confidenceOfMean(sample);
      Entries& row = table.rows.emplace_back(heading);
      row.push_back(numberEntry(static_cast<double>(second)));
      std::ranges::move(numberEntries({sample.mean, sample.deviation, low, high}, 3),
                        std::back_inserter(row));
    }
  }
  return table;
}

Table moduleTimesTable(const SweepResults& results) {
  const Table empty = {"module_times",
                       "Mean time of a call to each module (ms)",
                       fmt::format("{} These depend on the host and its load.", kOverFlown),
                       {kModuleNames.begin(), kModuleNames.end()}};
  return withCells(empty, results, [](const CellRuns& runs) {
    Entries row;
    for (const std::string_view module : kModuleNames) {
      row.push_back(numberEntry(summariseRuns(runs, moduleMicroseconds(module)).mean / 1000, 3));
    }
    return row;
  });
}

Table bandwidthTable(const SweepResults& results) {
  Table empty = {
      "bandwidth",
      "Bandwidth by message kind (kB/s)",
      fmt::format("The mean of what the whole team sent, divided by the mission time. {}",
                  kOverFlown),
      {kMessageKindNames.begin(), kMessageKindNames.end()}};
  empty.columns.emplace_back(kAllMessages);
  return withCells(empty, results, [&](const CellRuns& runs) {
    Entries row;
    for (const std::string& kind : empty.columns) {
      row.push_back(numberEntry(summariseRuns(runs, kilobytesPerSecond(kind)).mean, 2));
    }
    return row;
  });
}

}  // namespace racer
