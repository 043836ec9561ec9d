#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "experiments/report/charts/charts.hpp"
#include "experiments/report/charts/sheet.hpp"

namespace racer {
namespace {

constexpr std::array<std::string_view, 4> kLayerFills = {"#F6EBC8", "#C3C8D0", "#858D99",
                                                         "#3B424E"};
constexpr double kTallestMap = 300;
constexpr std::size_t kMostNamedDrones = 14;

/// The largest area at the plot's lower left that keeps the box's proportions.
Plot fittedTo(const TopView& view, Plot plot) {
  const double scale = std::min(plot.width / view.size[0], plot.height / view.size[1]);
  plot.top += plot.height - scale * view.size[1];
  plot.width = scale * view.size[0];
  plot.height = scale * view.size[1];
  const double step = Axis::reaching(4 * 26 * view.voxel_size / scale, 4).step;
  plot.x = {view.size[0] * view.voxel_size, step};
  plot.y = {view.size[1] * view.voxel_size, step};
  return plot;
}

std::string drawLayers(const Plot& plot, const TopView& view) {
  std::string svg = fmt::format(
      "<g transform='translate({0:.2f} {1:.2f}) scale({2:.6g} -{2:.6g})'>\n"
      "<rect width='{3}' height='{4}' fill='#F5F6F8'/>\n",
      plot.left, plot.top + plot.height, plot.width / view.size[0], view.size[0], view.size[1]);
  for (std::size_t layer = 0; layer < view.layers.size(); ++layer) {
    svg += fmt::format("<path fill='{}' d='", kLayerFills[layer]);
    for (const auto& [x, y, width, height] : view.layers[layer]) {
      svg += fmt::format("M{0} {1}h{2}v{3}H{0}z", x, y, width, height);
    }
    svg += "'/>\n";
  }
  return svg + "</g>\n";
}

std::string drawFlights(const Plot& plot, const TopView& view) {
  std::string lines;
  std::string starts;
  for (std::size_t drone = 0; drone < view.paths.size(); ++drone) {
    const std::vector<TopView::Place>& path = view.paths[drone];
    if (path.empty()) continue;
    lines += fmt::format("<polyline stroke-width='1.3' {} points='", seriesStroke(drone));
    for (const auto& [x, y] : path) {
      lines += fmt::format("{:.1f},{:.1f} ", plot.across(x / 100.0), plot.up(y / 100.0));
    }
    lines += "'/>\n";
    starts += fmt::format(
        "<circle cx='{:.1f}' cy='{:.1f}' r='2.6' fill='white' stroke='{}' stroke-width='1.4'/>\n",
        plot.across(path[0][0] / 100.0), plot.up(path[0][1] / 100.0), seriesColour(drone));
  }
  return lines + starts;
}

}  // namespace

std::string mapChartSvg(std::string_view title, const std::vector<MapPanel>& panels,
                        std::size_t columns) {
  SheetLayout layout = {"x (m)", "y (m)", {}, {}, columns, 44, 30};
  std::size_t drones = 0;
  double tallest = 0.0;
  for (const MapPanel& panel : panels) {
    layout.titles.push_back(panel.title);
    layout.blank.push_back(panel.view == nullptr);
    if (panel.view == nullptr) continue;
    drones = std::max(drones, panel.view->paths.size());
    tallest = std::max(tallest, 1.0 * panel.view->size[1] / panel.view->size[0]);
  }
  for (std::size_t drone = 0; drone < std::min(drones, kMostNamedDrones); ++drone) {
    layout.legend.push_back(fmt::format("drone {}", drone));
  }
  layout.widest_plot = std::max(kTallestMap / tallest, 120.0);
  Sheet sheet(layout);
  sheet.setPlotHeight(std::min(tallest * sheet.plotWidth(), kTallestMap));

  std::string marks;
  for (std::size_t index = 0; index < panels.size(); ++index) {
    if (panels[index].view == nullptr) continue;
    const TopView& view = *panels[index].view;
    const Plot plot = fittedTo(view, sheet.plot(index));
    marks += drawLayers(plot, view) + plot.xTicks(false) + plot.yTicks(false);
    marks += drawFlights(plot, view);
  }
  return sheet.svg(title, marks);
}

}  // namespace racer
