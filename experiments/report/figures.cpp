#include "experiments/report/figures.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <cmath>

#include "core/datagram.hpp"
#include "core/input_error.hpp"
#include "core/module_times.hpp"
#include "experiments/analysis/statistics/censoring.hpp"
#include "experiments/report/cell_layout.hpp"
#include "experiments/report/charts/charts.hpp"
#include "experiments/report/run_measures.hpp"
#include "experiments/report/table.hpp"

namespace racer {
namespace {

constexpr std::size_t kMostCurvePoints = 200;
constexpr std::size_t kMostMapsInARow = 5;
/// In a figure that lists them one by one.
constexpr std::size_t kMostCellsShown = 30;

using BarOfRuns = std::function<Bar(const CellRuns&)>;
using MeasureOfPart = RunMeasure (*)(std::string_view);

Estimate meanOf(const std::vector<double>& sample, double scale = 1.0) {
  const SampleSummary summary = summarise(sample);
  const auto [low, high] = confidenceOfMean(summary);
  return {scale * summary.mean, {scale * low, scale * high}};
}

std::string completeShare(const CellRuns& runs) {
  return fmt::format("({}/{})", countComplete(runs), runs.size());
}

BarOfRuns meanOfComplete(std::string_view column) {
  return [measure = columnMeasure(column, true)](const CellRuns& runs) -> Bar {
    const std::vector<double> sample = sampleOf(runs, measure);
    if (sample.empty()) return {.remark = "no complete run"};
    return {meanOf(sample), sample, sample.size() < runs.size() ? completeShare(runs) : ""};
  };
}

Bar timeTo98Bar(const CellRuns& runs) {
  std::vector<double> times = timesTo98(runs);
  const auto [median, interval] = medianOf(times);
  const auto censored = std::erase(times, kNever);
  const std::string count = fmt::format("{} of {} censored", censored, runs.size());
  if (median == kNever) return {.remark = count};
  return {{median, interval.high == kNever ? Confidence{} : interval},
          times,
          censored == 0 ? "" : '(' + count + ')'};
}

Bar successBar(const CellRuns& runs) {
  const int trials = static_cast<int>(runs.size());
  const auto [low, high] = confidenceOfRate(countComplete(runs), trials);
  return {{100.0 * countComplete(runs) / trials, {100 * low, 100 * high}}, {}, completeShare(runs)};
}

std::vector<CurvePoint> progressCurve(const CellRuns& runs) {
  const std::size_t seconds = longestCurve(runs);
  const std::size_t step = seconds / kMostCurvePoints + 1;
  std::vector<CurvePoint> curve;
  for (std::size_t next = 0; seconds > 0 && next + 1 < seconds + step; next += step) {
    const std::size_t second = std::min(next, seconds - 1);
    curve.push_back({static_cast<double>(second), meanOf(sampleOf(runs, coverageAt(second)), 100)});
  }
  return curve;
}

bool hasValue(const Bar& bar) { return !std::isnan(bar.estimate.value); }

std::string joined(const std::string& first, const std::string& second) {
  return first + (first.empty() || second.empty() ? "" : ", ") + second;
}

class FigureMaker {
 public:
  explicit FigureMaker(const SweepResults& results)
      : results_(results),
        axis_(comparedAxis(results.manifest)),
        layout_(layOutCells(results.manifest, axis_)) {
    const std::vector<std::string>& axes = results.manifest.axes;
    const bool names_itself = axes.empty() || lowerCase(axes[axis_]) == "method";
    for (const std::string& value : layout_.values) {
      names_.push_back(names_itself ? value : describeSettings({axes[axis_]}, {value}));
    }
  }

  /// A bar for each cell, and a panel for each group.
  [[nodiscard]] Figure bars(Figure figure, const Quantity& quantity,
                            const BarOfRuns& bar_of) const {
    BarChart chart = {quantity, names_};
    for (std::size_t value = 0; value < names_.size(); ++value) chart.row_series.push_back(value);
    bool has_data = false;
    for (std::size_t group = 0; group < layout_.groups.size(); ++group) {
      BarPanel& panel = chart.panels.emplace_back(BarPanel{layout_.groups[group]});
      for (const auto& cell : layout_.cells[group]) panel.bars.push_back(barOf(cell, bar_of));
      has_data = has_data || std::ranges::any_of(panel.bars, hasValue);
    }
    if (has_data) figure.svg = barChartSvg(figure.title, chart);
    return noted(figure, layout_.is_whole);
  }

  [[nodiscard]] Figure progress(Figure figure) const {
    const Quantity coverage = {"Coverage (%)", true};
    LineChart chart = {"Time (s)", coverage, names_};
    for (std::size_t group = 0; group < layout_.groups.size(); ++group) {
      LinePanel panel = {layout_.groups[group]};
      for (const auto& cell : layout_.cells[group]) {
        panel.curves.push_back(progressCurve(runsOf(cell)));
      }
      addIfDrawn(chart, panel);
    }
    if (!chart.panels.empty()) figure.svg = lineChartSvg(figure.title, chart);
    return noted(figure, layout_.is_whole);
  }

  /// A panel for each part of a cost: against team size if that varies, else with a bar a cell.
  [[nodiscard]] Figure costs(const Figure& figure, const std::string& label,
                             const std::vector<std::string_view>& parts,
                             MeasureOfPart measure_of) const {
    const Quantity quantity = {.label = label, .shares_scale = false};
    const std::optional<std::size_t> team = varyingAxis(results_.manifest, "drones");
    return team ? costsByTeam(figure, quantity, parts, measure_of, *team)
                : costsByCell(figure, quantity, parts, measure_of);
  }

  [[nodiscard]] Figure paths(Figure figure) const {
    std::vector<MapPanel> panels;
    for (std::size_t group = 0; group < layout_.groups.size(); ++group) {
      for (std::size_t value = 0; value < names_.size(); ++value) {
        MapPanel& panel =
            panels.emplace_back(MapPanel{joined(names_[value], layout_.groups[group])});
        for (const RunRecord& run : runsOf(layout_.cells[group][value])) {
          if (!run.top_view) continue;
          panel = {joined(panel.title, outcomeOf(run)), &*run.top_view};
          break;
        }
      }
    }
    const bool is_whole = layout_.is_whole && panels.size() <= kMostCellsShown;
    panels.resize(std::min(panels.size(), kMostCellsShown));
    if (std::ranges::none_of(panels, &MapPanel::view)) return figure;
    const std::size_t rows = (names_.size() + kMostMapsInARow - 1) / kMostMapsInARow;
    const std::size_t columns = std::min((names_.size() + rows - 1) / rows, panels.size());
    figure.svg = mapChartSvg(figure.title, panels, columns);
    return noted(figure, is_whole);
  }

 private:
  static Figure noted(Figure figure, bool is_whole) {
    if (!is_whole) figure.note += " Only the first cells fit; the tables hold all.";
    return figure;
  }

  static void addIfDrawn(LineChart& chart, const LinePanel& panel) {
    const auto has_points = [](const auto& curve) { return !curve.empty(); };
    if (std::ranges::any_of(panel.curves, has_points)) chart.panels.push_back(panel);
  }

  static std::string outcomeOf(const RunRecord& run) {
    if (!run.complete()) return run.text("status");
    return timeTo98(run) == kNever ? "censored" : fmt::format("{:.1f} s", timeTo98(run));
  }

  [[nodiscard]] const CellRuns& runsOf(const std::optional<std::size_t>& cell) const {
    return cell ? results_.runs[*cell] : no_runs_;
  }

  [[nodiscard]] Bar barOf(const std::optional<std::size_t>& cell, const BarOfRuns& bar_of) const {
    if (!runsOf(cell).empty()) return bar_of(runsOf(cell));
    const bool applies = cell && results_.manifest.cells[*cell].not_applicable.empty();
    return {.remark = applies ? "not run yet" : "not applicable"};
  }

  [[nodiscard]] Figure costsByTeam(Figure figure, const Quantity& quantity,
                                   const std::vector<std::string_view>& parts,
                                   MeasureOfPart measure_of, std::size_t axis) const {
    const CellLayout teams = layOutCells(results_.manifest, axis);
    LineChart chart = {"Drones", quantity, teams.groups, true};
    for (const std::string_view part : parts) {
      LinePanel panel = {std::string(part)};
      for (const auto& cells : teams.cells) {
        std::vector<CurvePoint>& curve = panel.curves.emplace_back();
        for (const auto& cell : cells) {
          const std::vector<double> sample = sampleOf(runsOf(cell), measure_of(part));
          if (sample.empty()) continue;
          const auto drones = numberIn(runsOf(cell).front().text("drones"));
          if (drones) curve.push_back({*drones, meanOf(sample)});
        }
        std::ranges::stable_sort(curve, {}, &CurvePoint::x);
      }
      addIfDrawn(chart, panel);
    }
    figure.title += " against team size";
    if (!chart.panels.empty()) figure.svg = lineChartSvg(figure.title, chart);
    return noted(figure, teams.is_whole);
  }

  [[nodiscard]] Figure costsByCell(Figure figure, const Quantity& quantity,
                                   const std::vector<std::string_view>& parts,
                                   MeasureOfPart measure_of) const {
    BarChart chart = {quantity, {}};
    std::vector<const CellRuns*> rows;
    for (std::size_t group = 0; group < layout_.groups.size(); ++group) {
      for (std::size_t value = 0; value < names_.size(); ++value) {
        const CellRuns& runs = runsOf(layout_.cells[group][value]);
        if (runs.empty()) continue;
        rows.push_back(&runs);
        chart.rows.push_back(joined(layout_.groups[group], names_[value]));
        chart.row_series.push_back(value);
      }
    }
    const bool is_whole = layout_.is_whole && rows.size() <= kMostCellsShown;
    chart.rows.resize(std::min(rows.size(), kMostCellsShown));
    rows.resize(chart.rows.size());
    for (const std::string_view part : parts) {
      BarPanel panel = {std::string(part)};
      for (const CellRuns* runs : rows) {
        panel.bars.push_back({meanOf(sampleOf(*runs, measure_of(part)))});
      }
      if (std::ranges::any_of(panel.bars, hasValue)) chart.panels.push_back(panel);
    }
    if (!chart.panels.empty()) figure.svg = barChartSvg(figure.title, chart);
    return noted(figure, is_whole);
  }

  const SweepResults& results_;
  std::size_t axis_;
  CellLayout layout_;
  /// Of the compared values.
  std::vector<std::string> names_;
  CellRuns no_runs_;
};

}  // namespace

std::vector<Figure> reportFigures(const SweepResults& results) {
  const std::string over_complete =
      "Means over complete runs, with 95% intervals and a dot for each run. Where some runs "
      "failed, a fraction counts the complete ones.";
  const std::string to_the_end = fmt::format("{} {}", over_complete, kFlattersQuitting);
  const std::string over_flown = "Means over the runs that did not crash, with 95% intervals.";
  std::vector<std::string_view> kinds = {kMessageKindNames.begin(), kMessageKindNames.end()};
  kinds.insert(kinds.begin(), kAllMessages);
  const FigureMaker maker(results);
  return {
      maker.bars(
          {"time_to_98", "Time to 98% coverage",
           "Medians of all runs, with a dot for each that got there. A censored run did not, "
           "and counts as the slowest. A 95% interval needs six runs, and few censored."},
          {"Time to 98% coverage (s)"}, timeTo98Bar),
      maker.bars({"mission_time", "Mission time", over_complete}, {"Mission time (s)"},
                 meanOfComplete("mission_time_s")),
      maker.bars({"exploration_time", "Exploration time", to_the_end}, {"Exploration time (s)"},
                 meanOfComplete("exploration_time_s")),
      maker.bars({"path_length", "Path length", to_the_end}, {"Team's path length (m)"},
                 meanOfComplete("path_length_m")),
      maker.progress(
          {"progress", "Progress", over_flown + " A run that has ended keeps its last coverage."}),
      maker.bars(
          {"success", "Success rate", "The share of complete runs, with Wilson's 95% interval."},
          {"Complete runs (%)", true}, successBar),
      maker.paths(
          {"paths", "Sample paths",
           "The first seed of each cell, with its time to 98%. Circles are starts, "
           "grey is an obstacle and yellow stayed unseen. Axes begin at the box's corner."}),
      maker.costs(
          {"module_times", "Module times", over_flown + " These depend on the host and its load."},
          "Time of a call (µs)", {kModuleNames.begin(), kModuleNames.end()}, moduleMicroseconds),
      maker.costs({"bandwidth", "Bandwidth", "What the whole team sent. " + over_flown},
                  "Sent (kB/s)", kinds, kilobytesPerSecond)};
}

}  // namespace racer
