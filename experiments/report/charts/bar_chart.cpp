#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <cmath>

#include "experiments/report/charts/charts.hpp"
#include "experiments/report/charts/sheet.hpp"

namespace racer {
namespace {

constexpr double kRowHeight = 22;
constexpr double kBarHeight = 14;
constexpr double kWidestRowName = 270;
/// More dots would hide the bar.
constexpr std::size_t kMostDots = 50;

std::span<const double> dotsOf(const Bar& bar) {
  return std::span(bar.sample).first(bar.sample.size() <= kMostDots ? bar.sample.size() : 0);
}

double reachOf(const Bar& bar) {
  double reach = std::fmax(0.0, std::fmax(bar.estimate.value, bar.estimate.interval.high));
  for (const double value : dotsOf(bar)) reach = std::fmax(reach, value);
  return reach;
}

double reachOf(std::span<const BarPanel> panels) {
  double reach = 0.0;
  for (const BarPanel& panel : panels) {
    for (const Bar& bar : panel.bars) reach = std::max(reach, reachOf(bar));
  }
  return reach;
}

std::string valueText(const Bar& bar) {
  const double value = bar.estimate.value;
  const bool is_whole = value >= 100 || value <= 0;
  const int decimals = is_whole ? 0 : 2 - static_cast<int>(std::floor(std::log10(value)));
  return fmt::format("{:.{}f}{}{}", value, decimals, bar.remark.empty() ? "" : " ", bar.remark);
}

double widestValue(const BarChart& chart) {
  double width = 0.0;
  for (const BarPanel& panel : chart.panels) {
    for (const Bar& bar : panel.bars) {
      if (!std::isnan(bar.estimate.value)) width = std::max(width, textWidth(valueText(bar)));
    }
  }
  return width;
}

std::string drawBar(const Plot& plot, double y, const Bar& bar, std::string_view colour) {
  const auto& [value, interval] = bar.estimate;
  if (std::isnan(value)) {
    return svgText(plot.left + 4, y + 3.5, bar.remark,
                   fmt::format("font-size='10' font-style='italic' fill='{}'", kChartMutedInk));
  }
  std::string svg = fmt::format(
      "<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{}' fill='{}' fill-opacity='.55'/>\n",
      plot.left, y - kBarHeight / 2, plot.across(value) - plot.left, kBarHeight, colour);
  const std::span<const double> dots = dotsOf(bar);
  for (std::size_t i = 0; i < dots.size(); ++i) {
    const double spread = (static_cast<double>(i) + 0.5) / static_cast<double>(dots.size()) - 0.5;
    svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='1.5' fill='{}'/>\n",
                       plot.across(dots[i]), y + spread * (kBarHeight - 2), colour);
  }
  if (!std::isnan(interval.low)) {
    svg += fmt::format(
        "<path d='M{0:.1f} {2:.1f}v7m0-3.5H{1:.1f}m0-3.5v7' stroke='{3}' "
        "fill='none' stroke-width='1.2'/>\n",
        plot.across(interval.low), plot.across(interval.high), y - 3.5, kChartInk);
  }
  return svg + svgText(plot.across(reachOf(bar)) + 5, y + 3.5, valueText(bar), "font-size='10'");
}

}  // namespace

std::string barChartSvg(std::string_view title, const BarChart& chart) {
  SheetLayout layout = {.x_label = chart.quantity.label, .y_label = "", .titles = {}, .gap = 16};
  for (const BarPanel& panel : chart.panels) layout.titles.push_back(panel.title);
  double names = 0.0;
  for (const std::string& row : chart.rows) names = std::max(names, textWidth(row));
  layout.margin = std::min(names, kWidestRowName) + 16;
  if (names > kWidestRowName / 2) layout.columns = std::min<std::size_t>(chart.panels.size(), 2);
  Sheet sheet(layout);
  sheet.setPlotHeight(kRowHeight * static_cast<double>(chart.rows.size()) + 4);
  const double value_room = std::min(widestValue(chart), sheet.plotWidth() / 2);

  std::string marks;
  for (std::size_t index = 0; index < chart.panels.size(); ++index) {
    const std::span panels(chart.panels);
    const double reach = reachOf(chart.quantity.shares_scale ? panels : panels.subspan(index, 1));
    Plot plot = sheet.plot(index);
    plot.width -= value_room;
    plot.x = chart.quantity.is_percentage ? Axis{100, 25} : Axis::reaching(reach, plot.width / 30);
    marks += plot.xTicks(true);
    for (std::size_t row = 0; row < chart.rows.size(); ++row) {
      const double y = plot.top + kRowHeight * (static_cast<double>(row) + 0.5);
      marks += drawBar(plot, y, panels[index].bars[row], seriesColour(chart.row_series[row]));
      if (!sheet.startsRow(index)) continue;
      marks += svgText(plot.left - 7, y + 4, fittedText(chart.rows[row], kWidestRowName),
                       "text-anchor='end'");
    }
  }
  return sheet.svg(title, marks);
}

}  // namespace racer
