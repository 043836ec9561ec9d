#include "experiments/outputs/map_svg.hpp"

#include <spdlog/fmt/fmt.h>

#include "experiments/outputs/svg_parts.hpp"
#include "scenes/coordinates_text.hpp"
#include "sim/referee/coverage.hpp"

namespace racer {
namespace {

constexpr std::string_view kToExplore = "#7CC7F0";
/// The space lies over the obstacles, or the ground and the walls around it would hide it.
constexpr std::string_view kSeeThrough = "<g opacity='0.55'>";
constexpr std::string_view kBoxColour = svg::kColours[1];
/// In pixels. A flat map's height is stretched to this.
constexpr double kLowestSideView = 130;

/// How many voxels lie behind each point of a view.
class Silhouette {
 public:
  /// `voxels_of(block)` is a BlockMask.
  template <class Blocks>
  Silhouette(const Grid& grid, const std::array<int, 2>& axes, Blocks voxels_of)
      : width_(grid.size()[axes[0]]), counts_(std::int64_t{width_} * grid.size()[axes[1]]) {
    forEachIndex(grid.allBlocks(), [&](const Index3& block) {
      forEachBit(voxels_of(block), [&](int offset) {
        const Index3 voxel = voxelAtOffset(block, offset);
        if (grid.contains(voxel)) ++counts_[voxel[axes[1]] * width_ + voxel[axes[0]]];
      });
    });
  }

  /// The share is of the deepest.
  [[nodiscard]] std::vector<Rectangle> deeperThan(double share) const {
    const double least = share * std::ranges::max(counts_);
    return rectanglesWhere(width_, static_cast<int>(counts_.size()) / width_,
                           [&](int place) { return counts_[place] > least; });
  }

 private:
  int width_;
  std::vector<int> counts_;
};

std::string drawView(const svg::Frame& frame, const World& whole, const Scene& scene,
                     const std::optional<Coverage>& coverage) {
  const Silhouette obstacles(whole.boxGrid(), frame.axes, [&](const Index3& block) {
    return whole.block(whole.grid().blockId(block + Index3::Ones()));
  });
  const auto shade = [&](int thirds) {
    return svg::layer(frame, whole.boxGrid(), obstacles.deeperThan(thirds / 3.0),
                      svg::kObstacleShades[thirds]);
  };
  std::string text =
      svg::rectangle(frame.corner, frame.size(), svg::kFloor) + shade(0) + shade(1) + shade(2);
  if (coverage) {
    const Grid& grid = scene.world->boxGrid();
    const Silhouette space(grid, frame.axes, [&](const Index3& block) {
      return coverage->observable()[grid.blockId(block)];
    });
    text += std::string(kSeeThrough) + svg::layer(frame, grid, space.deeperThan(0), kToExplore) +
            "</g>\n";
  }
  text += svg::axes(frame);
  if (scene.world) {
    const Pixel low = frame.at(scene.world->box().min());
    const Pixel high = frame.at(scene.world->box().max());
    text += "<g stroke-width='2'>" +
            svg::rectangle(low.cwiseMin(high), (high - low).cwiseAbs(), "none", kBoxColour) +
            "</g>\n";
  }
  for (std::size_t drone = 0; drone < scene.starts.size(); ++drone) {
    text +=
        svg::startMark(frame.at(scene.starts[drone].position), kBoxColour, std::to_string(drone));
  }
  return text;
}

/// Below the view from above, and across the map's longer side.
svg::Frame sideOf(const svg::Frame& above) {
  svg::Frame side = above;
  const Vec3 sizes = above.box.sizes();
  side.axes = {sizes.x() >= sizes.y() ? 0 : 1, 2};
  side.corner.y() += above.size().y() + svg::kBottom + 20;
  side.scale.y() = std::max(side.scale.y(), kLowestSideView / sizes.z());
  return side;
}

std::string drawKey(Pixel at) {
  std::string text;
  const auto row = [&](const std::string& mark, std::string_view name) {
    text += mark + svg::label(at + Pixel(22, 4), name);
    at.y() += svg::kLegendRow;
  };
  row(svg::swatch(at, "none", kBoxColour), "box");
  row(svg::startMark(at, kBoxColour, ""), "start");
  row(std::string(kSeeThrough) + svg::swatch(at, kToExplore) + "</g>\n", "space to explore");
  row(svg::swatch(at, svg::kObstacleShades.back()), "obstacle, deep");
  row(svg::swatch(at, svg::kObstacleShades.front()), "obstacle, shallow");
  return text;
}

}  // namespace

std::string mapSvg(const World& whole, const Scene& scene) {
  svg::Frame above(whole.boxGrid().bounds());
  above.scale.setConstant(svg::kLongestSide / above.box.sizes().maxCoeff());
  const svg::Frame side = sideOf(above);
  std::optional<Coverage> coverage;
  std::string subtitle = "No mission can start here";
  if (!scene.starts.empty()) {
    coverage.emplace(*scene.world, scene.starts, scene.body_radius);
    subtitle = fmt::format("{:.0f} m³ to explore in the box {}", coverage->observableVolume(),
                           coordinatesText(scene.world->box()));
  }
  const Pixel end = side.corner + side.size();
  return svg::page(end + Pixel(svg::kLegendWidth, svg::kBottom), scene.name,
                   svg::heading(scene.name, subtitle) + drawView(above, whole, scene, coverage) +
                       drawView(side, whole, scene, coverage) +
                       drawKey({end.x() + 36, svg::kTop + 8}));
}

}  // namespace racer
