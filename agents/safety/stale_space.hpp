#pragma once

#include <functional>
#include <optional>

#include "core/sensors/field_of_view.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// On an estimated pose, the map is exact round the drone only where its own sensor has looked
/// lately. All else may be off by the estimate's error.
struct StaleSpace {
  /// The metres that the drone has flown since it saw a place to be free; infinite if it is long
  /// ago.
  std::function<double(const Vec3&)> flown_since;
  /// To the known obstacles alone.
  DistanceField* obstacles = nullptr;
  FieldOfView view;
  /// Metres beyond the clearance that make up for that error: the most, and how they grow with the
  /// root of that flight.
  double margin = 0.0;
  double growth = 0.0;
  /// Whether the map may be so far off at a place that no margin helps.
  std::function<bool(const Vec3&)> is_doubtful = [](const Vec3& /*place*/) { return false; };

  [[nodiscard]] bool isDoubtfulAround(const Vec3& place) const;
};

/// The first place where the trajectory would pass an obstacle within the margin that is due on
/// that side, or enter doubtful space, unless the drone will see it in time to stop.
std::optional<Vec3> firstStaleSpot(const Trajectory& trajectory, const StaleSpace& stale,
                                   const TrajectorySettings& settings);

}  // namespace racer
