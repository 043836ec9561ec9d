#pragma once

#include <optional>
#include <vector>

#include "core/clock.hpp"
#include "core/geometry.hpp"

namespace racer {

/// Where looking has ceased to pay, whatever the map promises. The inside of a tree's crown is
/// unknown and has many frontiers, and each look shows a little more of its surface.
class BarrenPlaces {
 public:
  struct Look {
    Vec3 place;
    /// No wall lies between.
    bool in_view = true;
  };

  /// `least_growth` is the share by which known free space must grow to count as progress, and
  /// `least_rate` the voxels a second at which it must come, however long the flight has been.
  BarrenPlaces(double sensor_range, double speed, double least_growth, double look_time,
               double least_rate)
      : range_(sensor_range),
        approach_time_(sensor_range / speed),
        least_growth_(least_growth),
        look_time_(look_time),
        least_rate_(least_rate) {}

  /// Once a frame. Only time with the target in range counts, so a long way to it does not.
  void update(Tick now, const Vec3& position, const std::optional<Look>& target,
              std::int64_t free_voxels);
  /// The surroundings of a barren place are barren too. An opening that leads on is barren only if
  /// the drone has had that very place in view.
  [[nodiscard]] bool hold(const Vec3& place, bool leads_on = false) const;

 private:
  double range_;
  double approach_time_;
  double least_growth_;
  double look_time_;
  double least_rate_;
  std::optional<Tick> updated_at_;
  Tick flown_ = 0;
  /// Since the last progress.
  std::int64_t free_voxels_ = 0;
  Tick looked_ = 0;
  std::vector<Look> looked_at_;
  std::vector<Look> barren_;
};

}  // namespace racer
