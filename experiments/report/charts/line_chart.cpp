#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "experiments/report/charts/charts.hpp"
#include "experiments/report/charts/sheet.hpp"

namespace racer {
namespace {

using Curve = std::vector<CurvePoint>;

constexpr double kClosestTicks = 14;

Curve pointsOf(std::span<const LinePanel> panels) {
  Curve points;
  for (const LinePanel& panel : panels) {
    for (const Curve& curve : panel.curves) points.insert(points.end(), curve.begin(), curve.end());
  }
  return points;
}

void fitAxes(Plot& plot, const LineChart& chart, const Curve& points) {
  double most_x = 0.0;
  double most_y = 0.0;
  for (const auto& [x, y] : points) {
    most_x = std::fmax(most_x, x);
    most_y = std::fmax(most_y, std::fmax(y.value, y.interval.high));
  }
  plot.x = chart.is_discrete ? Axis{1.06 * most_x} : Axis::reaching(most_x, plot.width / 32);
  plot.y = chart.quantity.is_percentage ? Axis{100, 20} : Axis::reaching(most_y, plot.height / 22);
}

std::string ticksAtPoints(const Plot& plot, const Curve& points) {
  std::set<double> values;
  for (const CurvePoint& point : points) values.insert(point.x);
  std::string svg;
  double last = -kClosestTicks;
  for (const double value : values) {
    if (plot.across(value) - last < kClosestTicks) continue;
    svg += plot.xTick(value);
    last = plot.across(value);
  }
  return svg;
}

std::string placeText(const Plot& plot, double x, double y) {
  return std::isnan(y) ? "" : fmt::format("{:.1f},{:.1f} ", plot.across(x), plot.up(y));
}

std::string drawBand(const Plot& plot, const Curve& curve, std::size_t series) {
  std::string upper;
  std::string lower;
  for (const auto& [x, y] : curve) {
    upper += placeText(plot, x, y.interval.high);
    lower.insert(0, placeText(plot, x, y.interval.low));
  }
  if (upper.empty()) return "";
  return fmt::format("<polygon points='{}{}' fill='{}' fill-opacity='.16'/>\n", upper, lower,
                     seriesColour(series));
}

std::string drawWhiskers(const Plot& plot, const Curve& curve, std::size_t series) {
  std::string svg;
  for (const auto& [x, y] : curve) {
    if (std::isnan(y.value)) continue;
    svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='2.6' fill='{}'/>\n", plot.across(x),
                       plot.up(y.value), seriesColour(series));
    if (std::isnan(y.interval.low)) continue;
    svg += fmt::format("<path d='M{:.1f} {:.1f}h6m-3 0V{:.1f}m-3 0h6' fill='none' stroke='{}'/>\n",
                       plot.across(x) - 3, plot.up(y.interval.low), plot.up(y.interval.high),
                       seriesColour(series));
  }
  return svg;
}

std::string drawLine(const Plot& plot, const Curve& curve, std::size_t series) {
  std::string points;
  for (const auto& [x, y] : curve) points += placeText(plot, x, y.value);
  if (points.empty()) return "";
  return fmt::format("<polyline points='{}' stroke-width='1.7' {}/>\n", points,
                     seriesStroke(series));
}

}  // namespace

std::string lineChartSvg(std::string_view title, const LineChart& chart) {
  SheetLayout layout = {chart.x_label, chart.quantity.label, {}};
  for (const LinePanel& panel : chart.panels) layout.titles.push_back(panel.title);
  if (chart.series.size() > 1) layout.legend = chart.series;
  if (chart.is_discrete && chart.panels.size() > 6) layout.columns = 4;
  Sheet sheet(layout);
  sheet.setPlotHeight(std::max(0.62 * sheet.plotWidth(), 110.0));

  std::string marks;
  for (std::size_t index = 0; index < chart.panels.size(); ++index) {
    const std::span panels(chart.panels);
    const Curve points = pointsOf(chart.quantity.shares_scale ? panels : panels.subspan(index, 1));
    Plot plot = sheet.plot(index);
    fitAxes(plot, chart, points);
    marks += plot.yTicks(true);
    marks += chart.is_discrete ? ticksAtPoints(plot, points) : plot.xTicks(false);
    std::string lines;
    for (std::size_t series = 0; series < chart.series.size(); ++series) {
      const Curve& curve = panels[index].curves[series];
      marks += (chart.is_discrete ? drawWhiskers : drawBand)(plot, curve, series);
      lines += drawLine(plot, curve, series);
    }
    marks += lines;
  }
  return sheet.svg(title, marks);
}

}  // namespace racer
