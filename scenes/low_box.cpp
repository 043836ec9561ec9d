#include "scenes/low_box.hpp"

#include <algorithm>

#include "scenes/coordinates_text.hpp"
#include "scenes/readers/map_world.hpp"

namespace racer {
namespace {

/// From here on, the usual drone has room for a viewpoint.
constexpr double kLowestFlyableBox = 0.85;

}  // namespace

Box highEnoughToFly(const Box& given, Remarks& remarks, double ground) {
  const double height = given.sizes().z();
  if (!(height > 0.0 && height < kLowestFlyableBox)) return given;
  Box box = given;
  box.min().z() = std::max(given.center().z() - kLowestMap / 2, std::min(ground, given.min().z()));
  box.max().z() = box.min().z() + kLowestMap;
  remarks.notes.push_back("the box is too low to fly in, so it grew to " + coordinatesText(box) +
                          "; all of that counts towards coverage");
  return box;
}

}  // namespace racer
