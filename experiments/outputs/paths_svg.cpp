#include "experiments/outputs/paths_svg.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "experiments/outputs/summary.hpp"
#include "experiments/outputs/svg_parts.hpp"

namespace racer {
namespace {

/// Teams with more drones than colours add dashes.
constexpr std::array<std::string_view, 3> kDashes = {"none", "7 4", "1 4"};
constexpr std::string_view kUnseen = "#F6EBC8";
/// In pixels.
constexpr double kShortestStep = 1.5;
constexpr std::size_t kMostLegendDrones = 18;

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

std::string drawPaths(const svg::Frame& frame, std::span<const Snapshot> recording) {
  std::string lines;
  std::string ends;
  std::string starts;
  for (std::size_t drone = 0; drone < recording.front().states.size(); ++drone) {
    Pixel last = frame.at(recording.front().states[drone].pose.position);
    starts += svg::startMark(last, colourOf(drone), std::to_string(drone));
    std::string points = fmt::format("{:.1f},{:.1f}", last.x(), last.y());
    for (const Snapshot& snapshot : recording) {
      const Pixel at = frame.at(snapshot.states[drone].pose.position);
      if ((at - last).norm() < kShortestStep) continue;
      points += fmt::format(" {:.1f},{:.1f}", at.x(), at.y());
      last = at;
    }
    lines += droneLine(drone, points);
    ends += endMark(last, colourOf(drone));
  }
  return lines + ends + starts;
}

/// Moves `at` down past the rows that it draws.
std::string drawLegend(std::span<const DroneResult> drones, Pixel& at) {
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
  row(svg::swatch(at, svg::kObstacleShades.back()), "obstacle, full height");
  row(svg::swatch(at, svg::kObstacleShades.front()), "obstacle, part height");
  row(svg::swatch(at, kUnseen), "mostly unseen");
  return legend;
}

}  // namespace

std::string pathsSvg(const Run& run, const OccupancyMap& team_map) {
  const World& world = *run.scene().world;
  const svg::Frame frame(world.boxGrid().bounds());
  const Pixel end = frame.corner + frame.size();
  Pixel legend_at(end.x() + 36, svg::kTop + 8);
  std::string body = svg::heading(runTitle(run), outcomeText(run.result()));
  body += drawFloorPlan(frame, floorPlan(world, team_map), world.boxGrid());
  body += svg::axes(frame);
  body += drawPaths(frame, run.mission().recording());
  body += drawLegend(run.result().drones, legend_at);
  return svg::page({end.x() + svg::kLegendWidth, std::max(end.y() + svg::kBottom, legend_at.y())},
                   runTitle(run), body);
}

}  // namespace racer
