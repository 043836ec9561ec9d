#pragma once

#include <optional>
#include <vector>

#include "core/sensors/field_of_view.hpp"
#include "mapping/distance/distance_field.hpp"

namespace racer {

/// A place at the top or the bottom of the space that is known to be flyable, and a way to face.
struct Vantage {
  Viewpoint viewpoint;
  /// The share of its view that leads into unknown space.
  double promise = 0.0;
};

/// A sensor is blind above and below, so it clears a shaft or a hatch only by slanted looks
/// from as high or as low as it can get. Rings around a frontier do not find those places.
class VantageSearch {
 public:
  /// `clearance` is the room that a drone needs around a vantage.
  VantageSearch(const OccupancyMap& map, DistanceField& field, const FieldOfView& view,
                double clearance);

  /// How far from an opening its vantages lie at most, along each axis.
  [[nodiscard]] double reach() const;
  /// Those near `opening` that promise anything, and that flyable voxels join to `entry`. A place
  /// may come several times, with different yaws.
  std::vector<Vantage> around(const Vec3& opening, const Vec3& entry);
  /// Of the same places, those that the unknown keeps from climbing, or from sinking if `slope` is
  /// negative. Empty unless a look at that slope from one of them would make room at another.
  /// Each has the full promise.
  std::vector<Vantage> across(const Vec3& opening, const Vec3& entry, double slope);

 private:
  [[nodiscard]] std::vector<Vec3> placesAround(const Vec3& opening, const Vec3& entry);
  /// Above for a `way` of 1, and below for -1.
  [[nodiscard]] bool bordersUnknown(const Vec3& place, int way) const;
  void rate(const Vec3& place, std::vector<Vantage>& vantages) const;
  /// From 0 to 1.
  [[nodiscard]] double unknownAlong(const Vec3& from, const Vec3& direction) const;

  const OccupancyMap& map_;
  DistanceField& field_;
  double clearance_;
  double range_;
  /// The sectors to each side of a yaw that are in view. Absent if every yaw shows them all.
  std::optional<int> half_view_;
  /// Sector by sector.
  std::vector<Vec3> rays_;
};

}  // namespace racer
