#include "experiments/report/charts/sheet.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "experiments/outputs/xml_text.hpp"

namespace racer {
namespace {

constexpr auto kSeriesColours = std::to_array<std::string_view>(
    {"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333"});
constexpr auto kSeriesDashes = std::to_array<std::string_view>({"none", "6 3", "1.5 3", "8 3 2 3"});
constexpr std::string_view kGridInk = "#E4E7EB";

constexpr double kFullWidth = 720;
constexpr double kRightMargin = 16;
constexpr double kLineHeight = 14;
constexpr double kBelowPlot = 40;
constexpr double kLetterWidth = 6;
constexpr std::size_t kMostTitleLines = 4;

bool startsLetter(char byte) { return (byte & 0xC0) != 0x80; }

std::size_t columnsFor(std::size_t panels) {
  return panels == 4 ? 2 : std::min<std::size_t>(panels, 3);
}

/// Breaks after commas.
std::vector<std::string> wrapped(std::string_view text, double width) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    const std::size_t comma = text.find(", ");
    const std::string part(text.substr(0, comma == std::string_view::npos ? comma : comma + 2));
    text.remove_prefix(part.size());
    const bool joins = !lines.empty() &&
                       (lines.size() == kMostTitleLines || textWidth(lines.back() + part) <= width);
    (joins ? lines.back() : lines.emplace_back()) += part;
  }
  for (std::string& line : lines) line = fittedText(line, width);
  return lines;
}

std::string rule(double x, double y, char direction, double length, std::string_view ink) {
  return fmt::format("<path d='M{:.1f} {:.1f}{}{:.1f}' stroke='{}'/>\n", x, y, direction, length,
                     ink);
}

std::vector<double> ticksOf(const Axis& axis) {
  std::vector<double> ticks;
  for (int i = 0; i * axis.step <= axis.end * (1 + 1e-9); ++i) ticks.push_back(i * axis.step);
  return ticks;
}

}  // namespace

std::string_view seriesColour(std::size_t series) {
  return kSeriesColours[series % kSeriesColours.size()];
}

std::string seriesStroke(std::size_t series) {
  return fmt::format("fill='none' stroke='{}' stroke-dasharray='{}' stroke-linejoin='round'",
                     seriesColour(series),
                     kSeriesDashes[series / kSeriesColours.size() % kSeriesDashes.size()]);
}

std::string svgText(double x, double y, std::string_view text, std::string_view attributes) {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", x, y, attributes,
                     escapedForXml(text));
}

double textWidth(std::string_view text) {
  return kLetterWidth * static_cast<double>(std::ranges::count_if(text, startsLetter));
}

std::string fittedText(std::string_view text, double width) {
  if (textWidth(text) <= width) return std::string(text);
  std::size_t end = 0;
  for (double used = 2 * kLetterWidth; end < text.size(); ++end) {
    if (!startsLetter(text[end])) continue;
    if (used > width) break;
    used += kLetterWidth;
  }
  return std::string(text.substr(0, end)) + "…";
}

Axis Axis::reaching(double most, double ticks) {
  if (!std::isnormal(most) || most < 0.0) return {};
  const double least_step = most / std::max(ticks, 2.0);
  const double decade = std::pow(10.0, std::floor(std::log10(least_step)));
  double step = 10 * decade;
  for (const double factor : {5.0, 2.0, 1.0}) {
    if (factor * decade >= least_step) step = factor * decade;
  }
  return {step * std::ceil(most / step - 1e-9), step};
}

double Plot::across(double value) const {
  return left + width * std::clamp(value / x.end, 0.0, 1.0);
}

double Plot::up(double value) const {
  return top + height * (1 - std::clamp(value / y.end, 0.0, 1.0));
}

std::string Plot::xTick(double value) const {
  return rule(across(value), top + height, 'v', 4, kChartMutedInk) +
         svgText(across(value), top + height + 15, fmt::format("{:g}", value),
                 "text-anchor='middle' font-size='10'");
}

std::string Plot::xTicks(bool with_grid) const {
  std::string svg;
  double free_from = -width;
  for (const double tick : ticksOf(x)) {
    if (with_grid) svg += rule(across(tick), top, 'v', height, kGridInk);
    const double reach = textWidth(fmt::format("{:g}", tick)) / 2 + 1;
    if (across(tick) - reach < free_from) continue;
    svg += xTick(tick);
    free_from = across(tick) + reach;
  }
  return svg + rule(left, top + height, 'h', width, kChartMutedInk);
}

std::string Plot::yTicks(bool with_grid) const {
  std::string svg;
  for (const double tick : ticksOf(y)) {
    if (with_grid && tick > 0.0) svg += rule(left, up(tick), 'h', width, kGridInk);
    svg += rule(left, up(tick), 'h', -4, kChartMutedInk);
    svg += svgText(left - 6, up(tick) + 3.5, fmt::format("{:g}", tick),
                   "text-anchor='end' font-size='10'");
  }
  return svg + rule(left, top, 'v', height, kChartMutedInk) +
         rule(left, top + height, 'h', width, kChartMutedInk);
}

Sheet::Sheet(SheetLayout layout) : layout_(std::move(layout)) {
  if (layout_.columns == 0) layout_.columns = columnsFor(layout_.titles.size());
  const auto columns = static_cast<double>(layout_.columns);
  const double margins = layout_.margin + kRightMargin + (columns - 1) * layout_.gap;
  plot_width_ = std::min((kFullWidth - margins) / columns, layout_.widest_plot);
  width_ = margins + columns * plot_width_;

  std::size_t most_lines = 0;
  for (const std::string& title : layout_.titles) {
    title_lines_.push_back(wrapped(title, plot_width_ + 4));
    most_lines = std::max(most_lines, title_lines_.back().size());
  }
  title_height_ = 12 + kLineHeight * static_cast<double>(most_lines);
  layOutLegend();
}

void Sheet::layOutLegend() {
  double x = width_;
  for (std::size_t series = 0; series < layout_.legend.size(); ++series) {
    const std::string name = fittedText(layout_.legend[series], width_ - layout_.margin - 44);
    const double width = textWidth(name) + 40;
    if (x + width > width_) {
      x = layout_.margin;
      legend_height_ += kLineHeight + 3;
    }
    legend_ += fmt::format("<path d='M{:.1f} {:.1f}h22' stroke-width='2.5' {}/>\n", x,
                           legend_height_ - 4, seriesStroke(series));
    legend_ += svgText(x + 27, legend_height_, name);
    x += width;
  }
  if (!legend_.empty()) legend_height_ += 6;
}

Plot Sheet::plot(std::size_t panel) const {
  const std::size_t row = panel / layout_.columns;
  const std::size_t column = panel % layout_.columns;
  return {layout_.margin + static_cast<double>(column) * (plot_width_ + layout_.gap),
          legend_height_ + title_height_ +
              static_cast<double>(row) * (title_height_ + plot_height_ + kBelowPlot),
          plot_width_, plot_height_};
}

std::string Sheet::captions(std::size_t panel) const {
  const Plot area = plot(panel);
  std::string svg;
  if (!layout_.y_label.empty() && startsRow(panel)) {
    svg += svgText(-area.top - area.height / 2, 14, layout_.y_label,
                   "text-anchor='middle' transform='rotate(-90)'");
  }
  if (!layout_.blank.empty() && layout_.blank[panel]) return svg;
  double y = area.top - 8 - kLineHeight * static_cast<double>(title_lines_[panel].size());
  for (const std::string& line : title_lines_[panel]) {
    y += kLineHeight;
    svg += svgText(area.left, y, line, "font-weight='bold'");
  }
  return svg + svgText(area.left + area.width / 2, area.top + area.height + 30, layout_.x_label,
                       "text-anchor='middle'");
}

std::string Sheet::svg(std::string_view title, std::string_view marks) const {
  std::string text = legend_;
  for (std::size_t panel = 0; panel < layout_.titles.size(); ++panel) text += captions(panel);
  const double height = plot(layout_.titles.size() - 1).top + plot_height_ + kBelowPlot;
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='{0:.0f}' height='{1:.0f}' "
      "viewBox='0 0 {0:.0f} {1:.0f}' font-family='Helvetica, Arial, sans-serif' font-size='11' "
      "fill='{2}'>\n<title>{3}</title>\n<rect width='100%' height='100%' fill='white'/>\n"
      "{4}{5}</svg>\n",
      width_, height, kChartInk, escapedForXml(title), marks, text);
}

}  // namespace racer
