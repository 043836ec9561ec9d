#include <algorithm>

#include "scenes/generators/site.hpp"

namespace racer {
namespace {

/// The paper's scene has 61 pillars on 14 x 30 m.
constexpr double kAreaPerPillar = 14.0 * 30.0 / 61;
constexpr double kNarrowest = 0.6;
constexpr double kWidest = 1.2;
/// Just under a metre, so that rounding does not reject a gap of exactly that.
constexpr double kGap = 0.999;
/// A pillar closer to a corner of the scene would shut that corner off.
constexpr double kCornerGap = 1.3;

double toDecimetres(double metres) { return std::round(10 * metres) / 10; }

/// Widest first, as those are the hardest to fit. The cube favours narrow pillars, so that they
/// cover 8.5% of the floor.
std::vector<double> drawWidths(int count, Random& random) {
  std::vector<double> widths;
  for (int rank = count - 1; rank >= 0; --rank) {
    const double share = (rank + random.uniform()) / count;
    widths.push_back(toDecimetres(kNarrowest + (kWidest - kNarrowest) * share * share * share));
  }
  return widths;
}

/// The four sides of a pillar's base, anticlockwise from its lowest corner.
Shape drawOutline(const LayoutParams& layout, double width, Random& random) {
  const Box box = layout.box();
  const double left = toDecimetres(random.uniform(0, box.sizes().x() - width));
  const double front = toDecimetres(random.uniform(0, box.sizes().y() - width));
  const double to_side = std::min(left, box.sizes().x() - width - left);
  const double to_end = std::min(front, box.sizes().y() - width - front);
  if (math::hypot(to_side, to_end) < kCornerGap + layout.extra_gap) return {};
  const Vec3 low = box.min() + Vec3(left, front, 0);
  const Vec3 x = width * Vec3::UnitX();
  const Vec3 y = width * Vec3::UnitY();
  return {{low, low + x}, {low + x, low + x + y}, {low + x + y, low + y}, {low + y, low}};
}

}  // namespace

void generatePillars(const LayoutParams& layout, Random& random, WorldBuilder& builder) {
  const int count = layout.countFor(kAreaPerPillar);
  const std::vector<double> widths = drawWidths(count, random);
  const auto propose = [&](int index, double /*effort*/) {
    return drawOutline(layout, widths[index], random);
  };
  const Vec3 overhang = kOverhang * Vec3::UnitZ();
  for (const Shape& outline : Site(layout, 0.0).scatter(count, kGap + layout.extra_gap, propose)) {
    builder.fillBox(
        {outline[0].from - overhang, outline[1].to + overhang + layout.size_z * Vec3::UnitZ()});
  }
}

}  // namespace racer
