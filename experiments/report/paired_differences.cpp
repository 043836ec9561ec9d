#include "experiments/report/paired_differences.hpp"

#include <algorithm>
#include <map>

#include "experiments/analysis/statistics/censoring.hpp"
#include "experiments/report/cell_layout.hpp"
#include "experiments/report/cell_rows.hpp"

namespace racer {
namespace {

/// Each side of a 95% interval.
constexpr double kOneSidedChance = 0.025;

/// A cell's runs less their partners, which flew the same seeds.
class SeedDifferences {
 public:
  SeedDifferences(const CellRuns& runs, const CellRuns& partners) {
    std::map<std::uint64_t, const RunRecord*> by_seed;
    for (const RunRecord& partner : partners) by_seed[partner.seed] = &partner;
    for (const RunRecord& run : runs) {
      if (const auto found = by_seed.find(run.seed); found != by_seed.end())
        add(run, *found->second);
    }
  }

  [[nodiscard]] Entries entries() const {
    Entries row =
        numberEntries({static_cast<double>(times_.size()), 1.0 * lost_, 1.0 * gained_}, 0);
    for (const std::vector<double>* differences : {&times_, &mission_times_}) {
      // Bounds alone would read as a measured difference.
      const SampleSummary sample = any_measured_ ? summarise(*differences) : SampleSummary{};
      const auto [low, high] = confidenceOfMean(sample);
      std::ranges::move(numberEntries({sample.mean, low, high}, 1), std::back_inserter(row));
    }
    row.push_back(textEntry(verdict()));
    return row;
  }

 private:
  void add(const RunRecord& run, const RunRecord& partner) {
    const bool censored = timeTo98(run) == kNever;
    const bool partner_censored = timeTo98(partner) == kNever;
    any_censored_ = any_censored_ || censored;
    lost_ += censored && !partner_censored ? 1 : 0;
    gained_ += !censored && partner_censored ? 1 : 0;
    more_failures_ += (run.complete() ? 0 : 1) - (partner.complete() ? 0 : 1);
    more_collisions_ += (run.collided() ? 1 : 0) - (partner.collided() ? 1 : 0);
    const auto value = [](const RunRecord& of, std::string_view column) {
      return numberIn(of.text(column)).value_or(0.0);
    };
    if (run.crashed() || partner.crashed()) return;
    coverages_.push_back(value(run, "coverage") - value(partner, "coverage"));
    if (censored && partner_censored) return;
    any_measured_ = any_measured_ || (!censored && !partner_censored);
    const double end = value(run, "mission_time_s");
    const double partner_end = value(partner, "mission_time_s");
    const double later =
        (censored ? end : timeTo98(run)) - (partner_censored ? partner_end : timeTo98(partner));
    times_.push_back(lossAfterCensoring(later, censored, partner_censored));
    mission_times_.push_back(lossAfterCensoring(end - partner_end, censored, partner_censored));
  }

  [[nodiscard]] std::string verdict() const {
    const Confidence time = confidenceOfMean(summarise(times_));
    const bool sees_less = any_censored_ && confidenceOfMean(summarise(coverages_)).high < 0.0;
    if (time.low > 0.0 || sees_less || pValueOfSigns(lost_, gained_) < kOneSidedChance) {
      return "worse";
    }
    if (more_collisions_ > 0) return "more collisions";
    if (lost_ > gained_) return "more censored";
    if (more_failures_ > 0) return "more failures";
    if (time.high < 0.0 || pValueOfSigns(gained_, lost_) < kOneSidedChance) return "better";
    return times_.size() < 2 ? "too few pairs" : "unclear";
  }

  std::vector<double> times_;
  std::vector<double> mission_times_;
  std::vector<double> coverages_;
  /// Pairs in which only the run is censored, and only its partner.
  int lost_ = 0;
  int gained_ = 0;
  int more_failures_ = 0;
  int more_collisions_ = 0;
  bool any_censored_ = false;
  bool any_measured_ = false;
};

}  // namespace

Table pairedDifferencesTable(const SweepResults& results) {
  const Manifest& manifest = results.manifest;
  Table table = {"paired_differences", "Paired differences (s)",
                 "The mean of each run's time less that of the run with the same seed under "
                 "'against', with Student's 95% interval, uncorrected for the number of rows. In a "
                 "lost pair only this run is censored, and in a gained pair only its partner. A "
                 "censored run counts as no quicker than its partner; two make no pair.",
                 manifest.axes};
  table.columns.insert(table.columns.end(),
                       {"against", "pairs", "lost", "gained", "time_to_98_s", "ci95_low",
                        "ci95_high", "mission_time_s", "mission_low", "mission_high", "verdict"});
  if (manifest.axes.empty() || manifest.cells.empty()) return table;
  const std::size_t axis = comparedAxis(manifest);
  const std::string against = againstLabel(manifest);
  for (const std::vector<std::size_t>& rivals : rivalCells(manifest)) {
    const auto chosen = std::ranges::find_if(
        rivals, [&](std::size_t cell) { return manifest.cells[cell].labels[axis] == against; });
    for (const std::size_t cell : rivals) {
      if (chosen == rivals.end() || cell == *chosen || results.runs[cell].empty()) continue;
      Entries& row = table.rows.emplace_back();
      for (const std::string& label : manifest.cells[cell].labels) row.push_back(textEntry(label));
      row.push_back(textEntry(against));
      std::ranges::move(SeedDifferences(results.runs[cell], results.runs[*chosen]).entries(),
                        std::back_inserter(row));
    }
  }
  return table;
}

}  // namespace racer
