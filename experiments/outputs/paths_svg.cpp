#include "experiments/outputs/paths_svg.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "experiments/outputs/floor_plan.hpp"
#include "experiments/outputs/summary.hpp"
#include "experiments/outputs/xml_text.hpp"

namespace racer {
namespace {

using Pixel = Eigen::Vector2d;

/// From Okabe and Ito's palette for colour-blind readers. Larger teams add dashes.
constexpr std::array<std::string_view, 6> kColours = {"#0072B2", "#D55E00", "#009E73",
                                                      "#CC79A7", "#E69F00", "#56B4E9"};
constexpr std::array<std::string_view, 3> kDashes = {"none", "7 4", "1 4"};
constexpr std::array<std::string_view, 3> kObstacleShades = {"#C3C8D0", "#858D99", "#3B424E"};
constexpr std::string_view kFloor = "#FAFBFC";
constexpr std::string_view kUnseen = "#F6EBC8";
constexpr std::string_view kInk = "#20252C";
constexpr std::string_view kMutedInk = "#5D6673";

// Lengths in pixels.
constexpr double kLongestSide = 840;
constexpr double kLeft = 72;
constexpr double kTop = 84;
constexpr double kBottom = 60;
constexpr double kLegendWidth = 200;
constexpr double kLegendRow = 22;
constexpr double kNarrowestPage = 600;
constexpr double kShortestStep = 1.5;
constexpr std::size_t kMostLegendDrones = 18;

/// Where the box lies on the page.
struct Frame {
  explicit Frame(const Box& bounds)
      : box(bounds),
        scale(kLongestSide / bounds.sizes().head<2>().maxCoeff()),
        size(scale * bounds.sizes().head<2>()) {}

  [[nodiscard]] Pixel at(const Vec3& point) const {
    return {kLeft + scale * (point.x() - box.min().x()),
            kTop + scale * (box.max().y() - point.y())};
  }

  Box box;
  double scale;
  Pixel size;
};

std::string label(const Pixel& at, std::string_view text, std::string_view attributes = "") {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", at.x(), at.y(), attributes,
                     escapedForXml(text));
}

std::string rectangle(const Pixel& at, const Pixel& size, std::string_view fill,
                      std::string_view stroke = "none") {
  return fmt::format(
      "<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{:.1f}' fill='{}' stroke='{}'/>\n",
      at.x(), at.y(), size.x(), size.y(), fill, stroke);
}

std::string_view colourOf(std::size_t drone) { return kColours[drone % kColours.size()]; }

std::string droneLine(std::size_t drone, std::string_view points) {
  return fmt::format(
      "<polyline fill='none' stroke='{}' stroke-width='2.2' stroke-dasharray='{}' "
      "stroke-linecap='round' stroke-linejoin='round' points='{}'/>\n",
      colourOf(drone), kDashes[drone / kColours.size() % kDashes.size()], points);
}

std::string startMark(const Pixel& at, std::string_view colour, std::string_view text) {
  return fmt::format(
             "<circle cx='{:.1f}' cy='{:.1f}' r='7.5' fill='white' stroke='{}' "
             "stroke-width='2'/>\n",
             at.x(), at.y(), colour) +
         label(
             at + Pixel(0, 3.3), text,
             fmt::format("text-anchor='middle' font-size='9' font-weight='bold' fill='{}'", kInk));
}

std::string endMark(const Pixel& at, std::string_view colour) {
  return fmt::format(
      "<path d='M{:.1f} {:.1f}m0-6.5 6.5 6.5-6.5 6.5-6.5-6.5z' fill='{}' "
      "stroke='white'/>\n",
      at.x(), at.y(), colour);
}

std::string drawHeading(const Run& run) {
  return label({kLeft, 36}, runTitle(run),
               fmt::format("font-size='19' font-weight='bold' fill='{}'", kInk)) +
         label({kLeft, 60}, outcomeText(run.result()), "font-size='14'");
}

std::string drawFloorPlan(const Frame& frame, const FloorPlan& plan, double voxel_size) {
  std::string svg = rectangle({kLeft, kTop}, frame.size, kFloor);
  svg += fmt::format("<g transform='translate({} {:.2f}) scale({:.6g} -{:.6g})'>\n", kLeft,
                     kTop + frame.size.y(), frame.scale * voxel_size, frame.scale * voxel_size);
  const auto draw_layer = [&](const std::vector<Rectangle>& layer, std::string_view fill) {
    if (layer.empty()) return;
    svg += fmt::format("<path fill='{}' d='", fill);
    for (const auto& [x, y, width, height] : layer) {
      svg += fmt::format("M{} {}h{}v{}h{}z", x, y, width, height, -width);
    }
    svg += "'/>\n";
  };
  draw_layer(plan.unseen, kUnseen);
  for (std::size_t i = 0; i < plan.obstacles.size(); ++i) {
    draw_layer(plan.obstacles[i], kObstacleShades[i]);
  }
  return svg + "</g>\n" + rectangle({kLeft, kTop}, frame.size, "none", kObstacleShades[1]);
}

/// The first of 1, 2, 5, 10, 20... metres that leaves room for the labels.
double tickSpacing(const Frame& frame) {
  const double farthest = frame.box.max().cwiseMax(-frame.box.min()).maxCoeff();
  const double room = std::max(50.0, 14.0 * math::log10(farthest));
  for (double decade = 1;; decade *= 10) {
    for (const double step : {decade, 2 * decade, 5 * decade}) {
      if (step * frame.scale >= room) return step;
    }
  }
}

std::string drawAxes(const Frame& frame) {
  const double spacing = tickSpacing(frame);
  std::string svg;
  for (int axis = 0; axis < 2; ++axis) {
    for (std::int64_t tick = std::llround(std::ceil(frame.box.min()[axis] / spacing));
         static_cast<double>(tick) * spacing <= frame.box.max()[axis] + 1e-6; ++tick) {
      Vec3 point = frame.box.min();
      point[axis] = static_cast<double>(tick) * spacing;
      const Pixel at = frame.at(point);
      svg += fmt::format("<path d='M{:.1f} {:.1f}{}' stroke='{}'/>\n", at.x(), at.y(),
                         axis == 0 ? "v5" : "h-5", kObstacleShades[1]);
      svg += label(at + (axis == 0 ? Pixel(0, 20) : Pixel(-9, 4)), fmt::format("{}", point[axis]),
                   axis == 0 ? "text-anchor='middle'" : "text-anchor='end'");
    }
  }
  svg += label({kLeft + frame.size.x() / 2, kTop + frame.size.y() + 42}, "x (m)",
               "text-anchor='middle'");
  return svg + label({-kTop - frame.size.y() / 2, 24}, "y (m)",
                     "text-anchor='middle' transform='rotate(-90)'");
}

std::string drawPaths(const Frame& frame, std::span<const Snapshot> recording) {
  std::string lines;
  std::string ends;
  std::string starts;
  for (std::size_t drone = 0; drone < recording.front().states.size(); ++drone) {
    Pixel last = frame.at(recording.front().states[drone].pose.position);
    starts += startMark(last, colourOf(drone), std::to_string(drone));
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
  std::string svg;
  const auto row = [&](const std::string& mark, std::string_view text) {
    svg += mark + label(at + Pixel(22, 4), text);
    at.y() += kLegendRow;
  };
  for (std::size_t drone = 0; drone < std::min(drones.size(), kMostLegendDrones); ++drone) {
    row(droneLine(drone, fmt::format("{0:.1f},{2} {1:.1f},{2}", at.x() - 12, at.x() + 12, at.y())),
        fmt::format("drone {}: {:.0f} m", drone, drones[drone].total_path_length_m));
  }
  if (drones.size() > kMostLegendDrones) {
    row("", fmt::format("and {} more", drones.size() - kMostLegendDrones));
  }
  at.y() += kLegendRow / 2;
  row(startMark(at, kMutedInk, ""), "start");
  row(endMark(at, kMutedInk), "end");
  const auto swatch = [&](std::string_view fill) {
    return rectangle(at - Pixel(7, 7), {14, 14}, fill);
  };
  row(swatch(kObstacleShades.back()), "obstacle, full height");
  row(swatch(kObstacleShades.front()), "obstacle, part height");
  row(swatch(kUnseen), "mostly unseen");
  return svg;
}

}  // namespace

std::string pathsSvg(const Run& run, const OccupancyMap& team_map) {
  const World& world = *run.scene().world;
  const Frame frame(world.boxGrid().bounds());
  Pixel legend_at(kLeft + frame.size.x() + 36, kTop + 8);
  std::string body = drawHeading(run);
  body += drawFloorPlan(frame, floorPlan(world, team_map), world.grid().voxelSize());
  body += drawAxes(frame);
  body += drawPaths(frame, run.mission().recording());
  body += drawLegend(run.result().drones, legend_at);

  const Pixel page(std::max(kLeft + frame.size.x() + kLegendWidth, kNarrowestPage),
                   std::max(kTop + frame.size.y() + kBottom, legend_at.y()));
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0:.0f}' height='{1:.0f}' "
      "viewBox='0 0 {0:.0f} {1:.0f}' font-family='Helvetica, Arial, sans-serif' font-size='12' "
      "fill='{2}'>\n<title>{3}</title>\n{4}{5}</svg>\n",
      page.x(), page.y(), kMutedInk, escapedForXml(runTitle(run)),
      rectangle({0, 0}, page.array().ceil(), "white"), body);
}

}  // namespace racer
