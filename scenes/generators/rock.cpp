#include "scenes/generators/rock.hpp"

#include <algorithm>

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

}  // namespace

Rock::Rock(const Box& box) : grid_(box, kRockBucket), buckets_(grid_.size().head<2>().prod()) {}

void Rock::dig(const Cavity& cavity) {
  forEachIndex(bucketsAround(cavity), [&](const Index3& bucket) {
    buckets_[bucket.y() * grid_.size().x() + bucket.x()].push_back(cavity);
  });
}

bool Rock::surrounds(const Cavity& cavity) const {
  const auto is_apart = [&](const Cavity& other) { return areApart(cavity, other); };
  bool is_solid = true;
  forEachIndex(bucketsAround(cavity), [&](const Index3& bucket) {
    is_solid = is_solid &&
               std::ranges::all_of(buckets_[bucket.y() * grid_.size().x() + bucket.x()], is_apart);
  });
  return is_solid;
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

IndexBox Rock::bucketsAround(const Cavity& cavity) const {
  const Vec3 reach = cavity.radii.array() + kThinnestRock / 2;
  const Index3 last(grid_.size().x() - 1, grid_.size().y() - 1, 0);
  return {grid_.voxelAt(cavity.centre - reach).cwiseMax(0).cwiseMin(last),
          grid_.voxelAt(cavity.centre + reach).cwiseMax(0).cwiseMin(last)};
}

}  // namespace racer
