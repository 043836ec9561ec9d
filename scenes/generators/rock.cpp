#include "scenes/generators/rock.hpp"

namespace racer {
namespace {

constexpr double kRockBucket = 6.0;
constexpr double kThinnestRock = 1.0;
/// A passage is clear of the largest chamber after this many of its own radii.
constexpr double kLongestMouth = 5.5;
constexpr double kShortestBore = 3.0;

/// Measured along the line between the centres, so the true gap is no smaller.
bool areApart(const Cavity& one, const Cavity& other) {
  const Vec3 offset = other.centre - one.centre;
  const double squared = offset.squaredNorm();
  if (squared > square(one.radii.maxCoeff() + other.radii.maxCoeff() + kThinnestRock)) return true;
  return squared > one.radii.cwiseProduct(offset).norm() + other.radii.cwiseProduct(offset).norm() +
                       kThinnestRock * std::sqrt(squared);
}

/// With its half of a wall.
Box walledBounds(const Cavity& cavity) {
  return Cavity{cavity.centre, cavity.radii.array() + kThinnestRock / 2}.bounds();
}

}  // namespace

Rock::Rock(const Box& box) : cavities_(box, kRockBucket) {}

void Rock::dig(const Cavity& cavity) { cavities_.add(walledBounds(cavity), cavity); }

bool Rock::surrounds(const Cavity& cavity) const {
  return cavities_.allNear(walledBounds(cavity),
                           [&](const Cavity& other) { return areApart(cavity, other); });
}

bool Rock::hasWayFor(const Passage& passage, bool rejoins) const {
  std::size_t next = 0;
  // The length of the next stretch that is all in rock, or all beside a hollow.
  const auto stretch = [&](bool in_rock) {
    double length = 0;
    for (; next < passage.size() && surrounds(passage[next]) == in_rock; ++next) {
      if (next > 0) length += (passage[next].centre - passage[next - 1].centre).norm();
    }
    return length;
  };
  const double mouth = kLongestMouth * passage.front().radii.x();
  return stretch(false) <= mouth && stretch(true) >= kShortestBore &&
         (!rejoins || stretch(false) <= mouth) && next == passage.size();
}

}  // namespace racer
