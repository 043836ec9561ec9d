#pragma once

#include <algorithm>
#include <vector>

#include "core/grid.hpp"

namespace racer {

/// Sorts items into squares of the ground, so that a search meets only those nearby. What lies
/// outside the box goes to the squares at its edge.
template <class Item>
class GroundBuckets {
 public:
  GroundBuckets(const Box& box, double side)
      : grid_(box, side), buckets_(static_cast<std::size_t>(grid_.size().x()) * grid_.size().y()) {}

  void add(const Box& bounds, const Item& item) {
    forEachIndex(bucketsUnder(bounds),
                 [&](const Index3& bucket) { buckets_[placeOf(bucket)].push_back(item); });
  }

  /// Whether every item that shares a square with `bounds` passes the test.
  template <class Test>
  [[nodiscard]] bool allNear(const Box& bounds, const Test& test) const {
    bool all = true;
    forEachIndex(bucketsUnder(bounds), [&](const Index3& bucket) {
      all = all && std::ranges::all_of(buckets_[placeOf(bucket)], test);
    });
    return all;
  }

 private:
  [[nodiscard]] IndexBox bucketsUnder(const Box& bounds) const {
    const Index3 last(grid_.size().x() - 1, grid_.size().y() - 1, 0);
    return {grid_.voxelAt(bounds.min()).cwiseMax(0).cwiseMin(last),
            grid_.voxelAt(bounds.max()).cwiseMax(0).cwiseMin(last)};
  }
  [[nodiscard]] int placeOf(const Index3& bucket) const {
    return bucket.y() * grid_.size().x() + bucket.x();
  }

  Grid grid_;
  std::vector<std::vector<Item>> buckets_;
};

}  // namespace racer
