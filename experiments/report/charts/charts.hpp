#pragma once

#include <string>
#include <vector>

#include "experiments/analysis/statistics/descriptive.hpp"
#include "experiments/report/top_view.hpp"

namespace racer {

// Charts as SVG. Each needs at least one panel, and leaves out the values that are undefined.

struct Estimate {
  double value = kUndefined;
  Confidence interval{};
};

struct Bar {
  Estimate estimate{};
  /// Drawn as dots.
  std::vector<double> sample{};
  /// Follows the value, or stands for it.
  std::string remark{};
};

struct BarPanel {
  std::string title;
  /// One for each row of the chart.
  std::vector<Bar> bars{};
};

/// What the values of a chart are.
struct Quantity {
  /// With the unit.
  std::string label;
  bool is_percentage = false;
  /// False to give each panel a scale of its own.
  bool shares_scale = true;
};

struct BarChart {
  Quantity quantity;
  std::vector<std::string> rows;
  /// The series that gives each row its colour.
  std::vector<std::size_t> row_series{};
  std::vector<BarPanel> panels{};
};

struct CurvePoint {
  double x = 0.0;
  Estimate y;
};

struct LinePanel {
  std::string title;
  /// One for each series of the chart, by rising x.
  std::vector<std::vector<CurvePoint>> curves{};
};

struct LineChart {
  std::string x_label;
  Quantity quantity;
  std::vector<std::string> series;
  /// A few points with whiskers, instead of a band.
  bool is_discrete = false;
  std::vector<LinePanel> panels{};
};

struct MapPanel {
  std::string title;
  /// Null leaves the place blank, which keeps the columns in line.
  const TopView* view = nullptr;
};

std::string barChartSvg(std::string_view title, const BarChart& chart);
std::string lineChartSvg(std::string_view title, const LineChart& chart);
std::string mapChartSvg(std::string_view title, const std::vector<MapPanel>& panels,
                        std::size_t columns);

}  // namespace racer
