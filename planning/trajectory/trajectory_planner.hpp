#pragma once

#include <optional>

#include "mapping/distance/distance_field.hpp"
#include "planning/trajectory/trajectory.hpp"
#include "planning/trajectory/trajectory_check.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

class TrajectoryPlanner {
 public:
  TrajectoryPlanner(const TrajectoryParams& params, const SafetyParams& safety,
                    const Limits& limits);

  /// The same planner, kept to `top_speed` and to `margin` metres more from everything.
  [[nodiscard]] TrajectoryPlanner tightened(double top_speed, double margin) const;

  /// A minimum-time trajectory that passes every check, if one is found.
  [[nodiscard]] std::optional<Trajectory> plan(const TrajectoryRequest& request,
                                               DistanceField& field) const;

  /// The quickest stop from `flown.at(start)` within the limits. It stays close to the path of
  /// `flown`, which was checked against the map.
  [[nodiscard]] Trajectory brake(const Trajectory& flown, Tick start) const;

  /// A stop that first spends most of the acceleration on the unit vector `way`, for `seconds`.
  /// Empty if that would break a limit. It knows nothing of the map.
  [[nodiscard]] std::optional<Trajectory> hop(const Trajectory& flown, Tick start, const Vec3& way,
                                              double seconds) const;

  [[nodiscard]] const TrajectorySettings& settings() const { return settings_; }

 private:
  TrajectorySettings settings_;
};

}  // namespace racer
