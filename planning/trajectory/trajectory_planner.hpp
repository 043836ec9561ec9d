#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mapping/distance_field.hpp"
#include "planning/trajectory/trajectory.hpp"
#include "planning/trajectory/trajectory_check.hpp"

namespace racer {

struct TrajectoryParams {
  double max_length = 7.0;

  void declare(ParameterList& list);
};

struct TrajectoryRequest {
  Tick start = 0;
  Setpoint from;
  /// A collision-free polyline from `from.position` to the goal, at most `max_length` long.
  std::vector<Vec3> path;
  double goal_yaw = 0.0;
  /// What the camera should face on the way, as far as the yaw limit leaves time.
  std::optional<Vec3> look_at;
  std::span<const FlightPlan* const> teammates;
};

class TrajectoryPlanner {
 public:
  TrajectoryPlanner(const TrajectoryParams& params, const SafetyParams& safety,
                    const Limits& limits);

  /// A minimum-time trajectory that passes every check, if one is found.
  std::optional<Trajectory> plan(const TrajectoryRequest& request, DistanceField& field);

  /// The quickest stop from `flown.at(start)` within the limits. It stays close to the path of
  /// `flown`, which was checked against the map.
  [[nodiscard]] Trajectory brake(const Trajectory& flown, Tick start) const;
};

}  // namespace racer
