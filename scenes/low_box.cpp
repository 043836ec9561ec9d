#include "scenes/low_box.hpp"

#include <algorithm>

#include "scenes/coordinates_text.hpp"

namespace racer {
namespace {

/// Metres above and below a body together: the least that leaves room for a viewpoint, and what a
/// box grows to.
constexpr double kLeastHeadroom = 0.45;
constexpr double kAmpleHeadroom = 0.6;

}  // namespace

Box highEnoughToFly(const Box& given, double body_radius, Remarks& remarks, double ground) {
  const double height = given.sizes().z();
  if (!(height > 0.0 && height < 2 * body_radius + kLeastHeadroom)) return given;
  // In tenths of a metre, so that the usual voxels stay where they were.
  const double growth = std::ceil(10 * (2 * body_radius + kAmpleHeadroom - height) - 1e-6) / 10;
  Box box = given;
  box.min().z() = std::max(given.min().z() - growth, std::min(ground, given.min().z()));
  box.max().z() += growth;
  remarks.doubts.push_back("the box is too low to fly in, so it grew to " + coordinatesText(box) +
                           ", all of which counts towards coverage; give a higher --box to choose");
  return box;
}

}  // namespace racer
