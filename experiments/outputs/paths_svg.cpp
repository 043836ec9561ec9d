#include "experiments/outputs/paths_svg.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <utility>

#include "experiments/outputs/panels.hpp"
#include "experiments/outputs/section.hpp"
#include "experiments/outputs/summary.hpp"

namespace racer {
namespace {

/// Teams with more drones than colours add dashes.
constexpr std::array<std::string_view, 3> kDashes = {"none", "7 4", "1 4"};
constexpr std::string_view kUnseen = "#F6EBC8";
constexpr std::string_view kFloorless = "#7CC7F0";
/// In pixels.
constexpr double kShortestStep = 1.5;
constexpr std::size_t kMostLegendDrones = 18;

/// A row of the legend that explains a colour of the ground.
struct Shade {
  std::string_view colour;
  std::string_view name;
  bool is_faint = false;
};

std::string_view colourOf(std::size_t drone) { return svg::kColours[drone % svg::kColours.size()]; }

std::string droneLine(std::size_t drone, std::string_view points) {
  return fmt::format(
      "<polyline fill='none' stroke='{}' stroke-width='2.2' stroke-dasharray='{}' "
      "stroke-linecap='round' stroke-linejoin='round' points='{}'/>\n",
      colourOf(drone), kDashes[drone / svg::kColours.size() % kDashes.size()], points);
}

std::string endMark(const Pixel& at, std::string_view colour) {
  return fmt::format(
      "<path d='M{:.1f} {:.1f}m0-6.5 6.5 6.5-6.5 6.5-6.5-6.5z' fill='{}' "
      "stroke='white'/>\n",
      at.x(), at.y(), colour);
}

std::string drawFloorPlan(const svg::Frame& frame, const FloorPlan& plan, const Grid& grid) {
  std::string text = svg::rectangle(frame.corner, frame.size(), svg::kFloor) +
                     svg::layer(frame, grid, plan.unseen, kUnseen);
  for (std::size_t i = 0; i < plan.obstacles.size(); ++i) {
    text += svg::layer(frame, grid, plan.obstacles[i], svg::kObstacleShades[i]);
  }
  return text;
}

/// Lets what was never seen show through.
std::string faint(const std::string& shapes) { return "<g opacity='0.3'>" + shapes + "</g>\n"; }

std::string drawSection(const svg::Frame& frame, const Section& section, const Grid& grid) {
  return svg::rectangle(frame.corner, frame.size(), svg::kFloor) +
         svg::layer(frame, grid, section.unseen, kUnseen) +
         faint(svg::layer(frame, grid, section.floorless, kFloorless)) +
         faint(svg::layer(frame, grid, section.closed[0], svg::kObstacleShades[1])) +
         faint(svg::layer(frame, grid, section.closed[1], svg::kObstacleShades[1])) +
         svg::layer(frame, grid, section.closed[2], svg::kObstacleShades[2]);
}

/// The parts of the paths from `heights.min` to just under `heights.max`.
std::string drawPaths(const svg::Frame& frame, std::span<const Snapshot> recording,
                      const Range& heights = {-kUnlimited, kUnlimited}) {
  std::string lines;
  std::string ends;
  std::string starts;
  for (std::size_t drone = 0; drone < recording.front().states.size(); ++drone) {
    std::string points;
    Pixel last = Pixel::Zero();
    for (const Snapshot& snapshot : recording) {
      const Vec3& position = snapshot.states[drone].pose.position;
      if (position.z() < heights.min || position.z() >= heights.max) {
        if (!points.empty()) lines += droneLine(drone, std::exchange(points, ""));
        continue;
      }
      const Pixel at = frame.at(position);
      if (&snapshot == &recording.front()) {
        starts += svg::startMark(at, colourOf(drone), std::to_string(drone));
      }
      if (!points.empty() && (at - last).norm() < kShortestStep) continue;
      points += fmt::format("{}{:.1f},{:.1f}", points.empty() ? "" : " ", at.x(), at.y());
      last = at;
    }
    if (points.empty()) continue;
    lines += droneLine(drone, points);
    ends += endMark(last, colourOf(drone));
  }
  return lines + ends + starts;
}

/// All of the page but its heading and legend.
struct Views {
  std::string text;
  /// The lower right corner.
  Pixel end;
  std::vector<Shade> shades;
};

Views drawFlatScene(const Run& run, const OccupancyMap& team_map) {
  const World& world = *run.scene().world;
  const svg::Frame frame(world.boxGrid().bounds());
  return {drawFloorPlan(frame, floorPlan(world, team_map), world.boxGrid()) + svg::axes(frame) +
              drawPaths(frame, run.mission().recording()),
          frame.corner + frame.size(),
          {{svg::kObstacleShades.back(), "obstacle, full height"},
           {svg::kObstacleShades.front(), "obstacle, part height"}}};
}

Views drawTallScene(const Run& run, const OccupancyMap& team_map, const TallSpace& space) {
  const Grid& grid = run.scene().world->boxGrid();
  Views views = {"",
                 Pixel::Zero(),
                 {{svg::kObstacleShades[2], "solid or out of reach"},
                  {svg::kObstacleShades[1], "little open space", true}}};
  if (space.storeys.size() > 1) views.shades.push_back({kFloorless, "open to below", true});
  for (const auto& [title, frame, low, high] : svg::panelsFor(space.storeys, grid)) {
    // A drone that leaves the box stays in the nearest panel.
    const Range heights = {
        low == 0 ? -kUnlimited : grid.origin().z() + low * grid.voxelSize(),
        high == grid.size().z() ? kUnlimited : grid.origin().z() + high * grid.voxelSize()};
    views.text += svg::label(frame.corner - Pixel(0, 10), title,
                             fmt::format("font-weight='bold' fill='{}'", svg::kInk));
    views.text +=
        drawSection(frame, sectionOf(space.open, team_map, grid, frame.axes, low, high), grid);
    views.text += svg::axes(frame) + drawPaths(frame, run.mission().recording(), heights);
    views.end =
        views.end.cwiseMax(frame.corner + frame.size().cwiseMax(Pixel(svg::kNarrowestPanel, 0)));
  }
  return views;
}

/// Moves `at` down past the rows that it draws.
std::string drawLegend(std::span<const DroneResult> drones, std::span<const Shade> shades,
                       Pixel& at) {
  std::string legend;
  const auto row = [&](const std::string& mark, std::string_view text) {
    legend += mark + svg::label(at + Pixel(22, 4), text);
    at.y() += svg::kLegendRow;
  };
  for (std::size_t drone = 0; drone < std::min(drones.size(), kMostLegendDrones); ++drone) {
    row(droneLine(drone, fmt::format("{0:.1f},{2} {1:.1f},{2}", at.x() - 12, at.x() + 12, at.y())),
        fmt::format("drone {}: {:.0f} m", drone, drones[drone].total_path_length_m));
  }
  if (drones.size() > kMostLegendDrones) {
    row("", fmt::format("and {} more", drones.size() - kMostLegendDrones));
  }
  at.y() += svg::kLegendRow / 2;
  row(svg::startMark(at, svg::kMutedInk, ""), "start");
  row(endMark(at, svg::kMutedInk), "end");
  for (const auto& [colour, name, is_faint] : shades) {
    row(is_faint ? faint(svg::swatch(at, colour)) : svg::swatch(at, colour), name);
  }
  row(svg::swatch(at, kUnseen), "mostly unseen");
  return legend;
}

}  // namespace

std::string pathsSvg(const Run& run, const OccupancyMap& team_map,
                     const std::optional<TallSpace>& tall) {
  const auto [views, end, shades] =
      tall ? drawTallScene(run, team_map, *tall) : drawFlatScene(run, team_map);
  Pixel legend_at(end.x() + 36, svg::kTop + 8);
  const std::string body = svg::heading(runTitle(run), outcomeText(run.result())) + views +
                           drawLegend(run.result().drones, shades, legend_at);
  return svg::page({end.x() + svg::kLegendWidth, std::max(end.y() + svg::kBottom, legend_at.y())},
                   runTitle(run), body);
}

}  // namespace racer
