#include "experiments/report/ranking.hpp"

#include <algorithm>
#include <tuple>

#include "experiments/analysis/statistics/censoring.hpp"
#include "experiments/report/cell_layout.hpp"
#include "experiments/report/cell_rows.hpp"

namespace racer {
namespace {

double medianOfColumn(const CellRuns& runs, std::string_view column) {
  return medianOf(sampleOf(runs, columnMeasure(column, false))).value;
}

/// Undefined for a cell without runs or rivals, and if no run of it reached 98%.
std::vector<double> ranksOfCells(const SweepResults& results) {
  // The share of runs that collided, the median time, and the share that is censored.
  using Standing = std::tuple<double, double, double>;
  std::vector<double> ranks(results.runs.size(), kUndefined);
  for (std::vector<std::size_t> rivals : rivalCells(results.manifest)) {
    std::erase_if(rivals, [&](std::size_t cell) { return results.runs[cell].empty(); });
    if (rivals.size() < 2) continue;
    std::vector<Standing> standings;
    for (const std::size_t cell : rivals) {
      const CellRuns& runs = results.runs[cell];
      const auto count = static_cast<double>(runs.size());
      const auto collisions =
          static_cast<double>(std::ranges::count_if(runs, &RunRecord::collided));
      standings.emplace_back(collisions / count, medianOf(timesTo98(runs)).value,
                             countCensored(runs) / count);
    }
    std::vector<Standing> sorted = standings;
    std::ranges::sort(sorted);
    for (std::size_t i = 0; i < rivals.size(); ++i) {
      if (std::get<2>(standings[i]) == 1.0) continue;
      const auto ahead = std::ranges::lower_bound(sorted, standings[i]) - sorted.begin();
      ranks[rivals[i]] = static_cast<double>(ahead + 1);
    }
  }
  return ranks;
}

}  // namespace

Table rankingTable(const SweepResults& results) {
  const std::vector<double> ranks = ranksOfCells(results);
  const Table empty = {
      "ranking",
      "Ranking by time to 98% coverage",
      "Medians over all runs. A censored run never reached 98%, and counts as the slowest. Ranks "
      "are among the cells that differ only in the compared axis, put those with more collisions "
      "last, and are no test.",
      {"censored", "rank", "time_to_98_s", "mission_time_s", "coverage"}};
  std::size_t cell = 0;
  return withCells(empty, results, [&](const CellRuns& runs) -> Entries {
    return {numberEntry(countCensored(runs)), numberEntry(ranks[cell++]),
            numberEntry(medianOf(timesTo98(runs)).value, 1),
            numberEntry(medianOfColumn(runs, "mission_time_s"), 1),
            numberEntry(medianOfColumn(runs, "coverage"), 3)};
  });
}

Table timeTo98Table(const SweepResults& results) {
  const Table empty = {
      "time_to_98",
      "Time to 98% coverage (s)",
      "The median of all runs, with a 95% interval that needs six. A censored run counts as the "
      "slowest. The mean and the deviation are given only where no run is censored.",
      {"censored", "median", "ci95_low", "ci95_high", "min", "max", "mean", "sd"}};
  return withCells(empty, results, [](const CellRuns& runs) {
    const std::vector<double> times = timesTo98(runs);
    const auto [median, interval] = medianOf(times);
    SampleSummary sample = summarise(times);
    if (sample.max == kNever) sample.mean = sample.deviation = kUndefined;
    Entries row = numberEntries({median, interval.low, interval.high, sample.min, sample.max,
                                 sample.mean, sample.deviation},
                                1);
    row.insert(row.begin(), numberEntry(countCensored(runs)));
    return row;
  });
}

}  // namespace racer
