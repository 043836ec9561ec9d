#include "experiments/outputs/panels.hpp"

#include <spdlog/fmt/fmt.h>

namespace racer::svg {
namespace {

// In pixels.
constexpr double kLongestPanel = 560;
constexpr double kTitleRoom = 28;
constexpr double kPanelGap = kLeft + 12;
constexpr double kWidestRow = 2 * kLongestPanel + kPanelGap;

/// Puts the panels in rows from `top` down, and returns where a next row would begin.
double arrange(std::span<Panel> panels, double top) {
  Pixel at(kLeft, top);
  double next_top = top;
  for (Panel& panel : panels) {
    const Pixel size = panel.frame.size().cwiseMax(Pixel(kNarrowestPanel, 0));
    if (at.x() + size.x() > kLeft + kWidestRow + 1) at = {kLeft, next_top};
    panel.frame.corner = at + Pixel(0, kTitleRoom);
    next_top = std::max(next_top, at.y() + kTitleRoom + size.y() + kBottom);
    at.x() += size.x() + kPanelGap;
  }
  return next_top;
}

}  // namespace

std::vector<Panel> panelsFor(const std::vector<Storey>& storeys, const Grid& grid) {
  Frame frame(grid.bounds());
  frame.scale.setConstant(kLongestPanel / frame.box.sizes().maxCoeff());
  const int levels = grid.size().z();
  const auto height_of = [&](int level) { return grid.origin().z() + level * grid.voxelSize(); };
  std::vector<Panel> panels;
  for (std::size_t i = 0; i < storeys.size(); ++i) {
    const int low = i == 0 ? 0 : storeys[i].floor;
    const int high = i + 1 == storeys.size() ? levels : storeys[i + 1].floor;
    panels.push_back({storeys.size() == 1 ? "From above"
                                          : fmt::format("Storey {}: z = {:.1f} to {:.1f} m", i + 1,
                                                        height_of(low), height_of(high)),
                      frame, low, high});
  }
  for (const int axis : {0, 1}) {
    frame.axes = {axis, 2};
    panels.push_back({fmt::format("From the side, along {}", "yx"[axis]), frame, 0, levels});
  }
  const std::span<Panel> all(panels);
  arrange(all.last(2), arrange(all.first(storeys.size()), kTop));
  return panels;
}

}  // namespace racer::svg
