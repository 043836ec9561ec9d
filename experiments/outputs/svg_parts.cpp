#include "experiments/outputs/svg_parts.hpp"

#include <spdlog/fmt/fmt.h>

#include "experiments/outputs/xml_text.hpp"

namespace racer::svg {
namespace {

constexpr double kNarrowestPage = 600;

/// The first of 1, 2, 5, 10, 20... metres that leaves room for the labels.
double tickSpacing(const Frame& frame, int side) {
  const double farthest = frame.box.max().cwiseMax(-frame.box.min()).maxCoeff();
  const double room = std::max(50.0, 14.0 * math::log10(farthest));
  for (double decade = 1;; decade *= 10) {
    for (const double step : {decade, 2 * decade, 5 * decade}) {
      if (step * frame.scale[side] >= room) return step;
    }
  }
}

}  // namespace

std::string label(const Pixel& at, std::string_view text, std::string_view attributes) {
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", at.x(), at.y(), attributes,
                     escapedForXml(text));
}

std::string rectangle(const Pixel& at, const Pixel& size, std::string_view fill,
                      std::string_view stroke) {
  return fmt::format(
      "<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{:.1f}' fill='{}' stroke='{}'/>\n",
      at.x(), at.y(), size.x(), size.y(), fill, stroke);
}

std::string swatch(const Pixel& centre, std::string_view fill, std::string_view stroke) {
  return rectangle(centre - Pixel(7, 7), {14, 14}, fill, stroke);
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

std::string heading(std::string_view title, std::string_view subtitle) {
  return label({kLeft, 36}, title,
               fmt::format("font-size='19' font-weight='bold' fill='{}'", kInk)) +
         label({kLeft, 60}, subtitle, "font-size='14'");
}

std::string layer(const Frame& frame, const Grid& grid, const std::vector<Rectangle>& rectangles,
                  std::string_view fill) {
  if (rectangles.empty()) return "";
  const Pixel origin = frame.at(grid.origin());
  const Pixel voxel = frame.scale * grid.voxelSize();
  std::string text =
      fmt::format("<path transform='translate({:.2f} {:.2f}) scale({:.6g} -{:.6g})' fill='{}' d='",
                  origin.x(), origin.y(), voxel.x(), voxel.y(), fill);
  for (const auto& [x, y, width, height] : rectangles) {
    text += fmt::format("M{} {}h{}v{}h{}z", x, y, width, height, -width);
  }
  return text + "'/>\n";
}

std::string axes(const Frame& frame) {
  std::string text = rectangle(frame.corner, frame.size(), "none", kObstacleShades[1]);
  for (int side = 0; side < 2; ++side) {
    const int axis = frame.axes[side];
    const double spacing = tickSpacing(frame, side);
    for (std::int64_t tick = std::llround(std::ceil(frame.box.min()[axis] / spacing));
         static_cast<double>(tick) * spacing <= frame.box.max()[axis] + 1e-6; ++tick) {
      Vec3 point = frame.box.min();
      point[axis] = static_cast<double>(tick) * spacing;
      const Pixel at = frame.at(point);
      text += fmt::format("<path d='M{:.1f} {:.1f}{}' stroke='{}'/>\n", at.x(), at.y(),
                          side == 0 ? "v5" : "h-5", kObstacleShades[1]);
      text += label(at + (side == 0 ? Pixel(0, 20) : Pixel(-9, 4)), fmt::format("{}", point[axis]),
                    side == 0 ? "text-anchor='middle'" : "text-anchor='end'");
    }
  }
  const auto name = [&](int side) { return fmt::format("{} (m)", "xyz"[frame.axes[side]]); };
  const Pixel size = frame.size();
  return text +
         label(frame.corner + Pixel(size.x() / 2, size.y() + 42), name(0), "text-anchor='middle'") +
         label({-frame.corner.y() - size.y() / 2, frame.corner.x() - 48}, name(1),
               "text-anchor='middle' transform='rotate(-90)'");
}

std::string page(const Pixel& size, std::string_view title, std::string_view body) {
  const Pixel whole = size.cwiseMax(Pixel(kNarrowestPage, 0));
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0:.0f}' height='{1:.0f}' "
      "viewBox='0 0 {0:.0f} {1:.0f}' font-family='Helvetica, Arial, sans-serif' font-size='12' "
      "fill='{2}'>\n<title>{3}</title>\n{4}{5}</svg>\n",
      whole.x(), whole.y(), kMutedInk, escapedForXml(title),
      rectangle({0, 0}, whole.array().ceil(), "white"), body);
}

}  // namespace racer::svg
