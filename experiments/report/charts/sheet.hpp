#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace racer {

// What all charts share. Lengths are in pixels, and a sheet is as wide as a paper's two columns.

inline constexpr std::string_view kChartInk = "#20252C";
inline constexpr std::string_view kChartMutedInk = "#5D6673";

/// From Okabe and Ito's palette for colour-blind readers.
std::string_view seriesColour(std::size_t series);
/// The attributes of a series' line. Dashes tell series apart once the colours repeat.
std::string seriesStroke(std::size_t series);

std::string svgText(double x, double y, std::string_view text, std::string_view attributes = "");
/// An estimate, since the reader's font is unknown.
double textWidth(std::string_view text);
/// Ends in an ellipsis if it would be wider than `width`.
std::string fittedText(std::string_view text, double width);

/// A linear axis from zero.
struct Axis {
  double end = 1.0;
  double step = 1.0;

  /// Ends on a round tick at or beyond `most`, with about `ticks` steps or fewer.
  static Axis reaching(double most, double ticks);
};

/// The plotting area of a panel.
struct Plot {
  double left = 0.0;
  double top = 0.0;
  double width = 0.0;
  double height = 0.0;
  Axis x{};
  Axis y{};

  /// These stop at the axes' ends.
  [[nodiscard]] double across(double value) const;
  [[nodiscard]] double up(double value) const;

  [[nodiscard]] std::string xTicks(bool with_grid) const;
  [[nodiscard]] std::string yTicks(bool with_grid) const;
  /// One tick on the horizontal axis.
  [[nodiscard]] std::string xTick(double value) const;
};

struct SheetLayout {
  std::string x_label;
  /// Empty if the rows are named instead.
  std::string y_label;
  /// One for each panel.
  std::vector<std::string> titles;
  /// The names of the series, for a legend above the panels.
  std::vector<std::string> legend{};
  /// 0 to choose by the number of panels.
  std::size_t columns = 0;
  /// Room before the first column, and between columns.
  double margin = 56.0;
  double gap = 44.0;
  double widest_plot = 400.0;
  /// For each panel, whether it stays empty. None does if the list is empty.
  std::vector<bool> blank{};
};

/// A grid of titled panels with labelled axes, which becomes one SVG.
class Sheet {
 public:
  explicit Sheet(SheetLayout layout);

  [[nodiscard]] double plotWidth() const { return plot_width_; }
  /// Call it before `plot`.
  void setPlotHeight(double height) { plot_height_ = height; }
  [[nodiscard]] Plot plot(std::size_t panel) const;
  [[nodiscard]] bool startsRow(std::size_t panel) const { return panel % layout_.columns == 0; }

  /// The whole figure, with `marks` in its panels.
  [[nodiscard]] std::string svg(std::string_view title, std::string_view marks) const;

 private:
  void layOutLegend();
  [[nodiscard]] std::string captions(std::size_t panel) const;

  SheetLayout layout_;
  double width_ = 0.0;
  double plot_width_ = 0.0;
  double plot_height_ = 0.0;
  std::vector<std::vector<std::string>> title_lines_;
  double title_height_ = 0.0;
  std::string legend_;
  double legend_height_ = 0.0;
};

}  // namespace racer
