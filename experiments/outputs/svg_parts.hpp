#pragma once

#include <string>

#include "experiments/outputs/floor_plan.hpp"

namespace racer {

using Pixel = Eigen::Vector2d;

namespace svg {

/// From Okabe and Ito's palette for colour-blind readers.
inline constexpr std::array<std::string_view, 6> kColours = {"#0072B2", "#D55E00", "#009E73",
                                                             "#CC79A7", "#E69F00", "#56B4E9"};
inline constexpr std::array<std::string_view, 3> kObstacleShades = {"#C3C8D0", "#858D99",
                                                                    "#3B424E"};
inline constexpr std::string_view kFloor = "#FAFBFC";
inline constexpr std::string_view kInk = "#20252C";
inline constexpr std::string_view kMutedInk = "#5D6673";

// Lengths in pixels.
inline constexpr double kLongestSide = 840;
inline constexpr double kLeft = 72;
inline constexpr double kTop = 84;
inline constexpr double kBottom = 60;
inline constexpr double kLegendWidth = 200;
inline constexpr double kLegendRow = 22;

/// Where one view of a box lies on the page.
struct Frame {
  /// From above, below the heading.
  explicit Frame(const Box& bounds)
      : box(bounds), scale(Pixel::Constant(kLongestSide / bounds.sizes().head<2>().maxCoeff())) {}

  [[nodiscard]] Pixel size() const { return scale.cwiseProduct(box.sizes()(axes)); }
  [[nodiscard]] Pixel at(const Vec3& point) const {
    return corner + scale.cwiseProduct(Pixel(point[axes[0]] - box.min()[axes[0]],
                                             box.max()[axes[1]] - point[axes[1]]));
  }

  Box box;
  /// Pixels to the metre.
  Pixel scale;
  /// The world's axes that point right and up.
  std::array<int, 2> axes = {0, 1};
  Pixel corner{kLeft, kTop};
};

std::string label(const Pixel& at, std::string_view text, std::string_view attributes = "");
std::string rectangle(const Pixel& at, const Pixel& size, std::string_view fill,
                      std::string_view stroke = "none");
std::string swatch(const Pixel& centre, std::string_view fill, std::string_view stroke = "none");
std::string startMark(const Pixel& at, std::string_view colour, std::string_view text);
std::string heading(std::string_view title, std::string_view subtitle);
/// The rectangles are in voxels of `grid`.
std::string layer(const Frame& frame, const Grid& grid, const std::vector<Rectangle>& rectangles,
                  std::string_view fill);
/// The frame's outline, ticks and names.
std::string axes(const Frame& frame);
std::string page(const Pixel& size, std::string_view title, std::string_view body);

}  // namespace svg
}  // namespace racer
