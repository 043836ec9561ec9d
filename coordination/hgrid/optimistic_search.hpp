#pragma once

#include <span>

#include "mapping/grid/occupancy_map.hpp"
#include "planning/lattice.hpp"
#include "planning/open_list.hpp"

namespace racer {

/// Short searches over the octants that hold no known obstacle: unknown space counts as free.
class OptimisticSearch {
 public:
  explicit OptimisticSearch(const OccupancyMap& map);

  /// Returns the octants that have closed or opened.
  std::vector<Index3> update(std::span<const BlockChange> changes);

  /// The octant must be in the grid.
  [[nodiscard]] bool isBlocked(const Index3& octant) const {
    return blocked_[indexOf(octant)] != 0;
  }

  /// Metres from one octant to another without leaving `region`; infinite if there is no way.
  /// `from` may be blocked.
  double length(const Index3& from, const Index3& to, const IndexBox& region);

 private:
  [[nodiscard]] int indexOf(const Index3& octant) const { return octant.dot(strides_); }
  [[nodiscard]] bool isStraight(const Index3& from, const Index3& to) const;
  bool isJoined(const Index3& from, const Index3& to, const IndexBox& region);
  float search(const Index3& from, const Index3& to, const IndexBox& region);

  const OccupancyMap& map_;
  IndexBox octants_;
  Index3 strides_;
  std::vector<std::uint8_t> blocked_;
  std::vector<std::uint8_t> closed_;
  std::vector<int> flood_;
  std::vector<float> costs_;
  OpenList open_;
};

}  // namespace racer
