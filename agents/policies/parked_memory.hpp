#pragma once

#include <span>
#include <vector>

#include "core/clock.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// Where drones that cannot be heard were seen hovering. Without it, a drone that finds both ways
/// round an obstacle blocked forgets the one as it tries the other, and flies to and fro.
class ParkedMemory {
 public:
  explicit ParkedMemory(const OccupancyMap& map) : map_(map) {}

  /// Notes those that are in view from `position`, and returns the ones that are out of view.
  std::vector<Vec3> update(Tick now, const Vec3& position, std::span<const Vec3> in_view);

 private:
  struct Sighting {
    Vec3 place;
    Tick at = kLongAgo;
  };

  [[nodiscard]] bool wouldShow(const Vec3& place, const Vec3& position) const;

  const OccupancyMap& map_;
  std::vector<Sighting> sightings_;
  /// The detector reaches at least this far.
  double reach_ = 0.0;
};

}  // namespace racer
