#pragma once

#include <optional>
#include <span>
#include <vector>

#include "planning/trajectory/trajectory.hpp"
#include "planning/trajectory/trajectory_check.hpp"

namespace racer {

/// Each weight is in seconds of flight time, so the paper's w_t is 1.
struct TrajectoryParams {
  static constexpr double kMostClearanceAim = 0.85;

  double max_length = 7.0;
  double knot_span = 0.25;
  double jerk = 6.0;
  double yaw_acceleration = 2.5;
  double clearance_aim = 0.5;
  double separation_aim = 1.0;
  double smoothness_weight = 0.005;
  double obstacle_weight = 1.5;
  double teammate_weight = 1.0;
  double feasibility_weight = 30.0;
  int evaluations = 10;

  void declare(ParameterList& list) {
    list.add("max_length", max_length, "m", {1, 20}, "Longest path that one trajectory covers");
    list.add("knot_span", knot_span, "s", {0.15, 0.5},
             "Time between control points in the first guess");
    list.add("jerk", jerk, "m/s^3", {2, 50}, "Highest jerk to aim for");
    list.add("yaw_acceleration", yaw_acceleration, "rad/s^2", {1, 10}, "Highest yaw acceleration");
    list.add("clearance_aim", clearance_aim, "m", {0.1, kMostClearanceAim},
             "Distance from obstacles and unknown space below which a cost begins");
    list.add("separation_aim", separation_aim, "m", {0.4, 3},
             "Distance from teammates below which a cost begins");
    list.add("smoothness_weight", smoothness_weight, "s", {0, 1},
             "Cost of a control point at full acceleration");
    list.add("obstacle_weight", obstacle_weight, "s/m^2", {0, 100},
             "Cost of a sample's squared shortfall from clearance_aim");
    list.add("teammate_weight", teammate_weight, "s/m^2", {0, 100},
             "Cost of a sample's squared shortfall from separation_aim");
    list.add("feasibility_weight", feasibility_weight, "s", {1, 1000},
             "Cost of a control point's squared relative excess over a limit");
    list.add("evaluations", evaluations, "", {3, 200},
             "Cost evaluations in each round of the optimiser");
  }
};

/// All that stays the same from plan to plan.
struct TrajectorySettings {
  TrajectoryParams params;
  SafetyParams safety;
  Limits limits;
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

}  // namespace racer
