#pragma once

#include <vector>

#include "planning/trajectory/spline.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// Yaw control points on the knots of `position`, for the quickest turn to the goal. Any time that
/// the flight leaves over is spent facing `look_at`. Yaw meets position only through the knot span,
/// and its bang-bang optimum is known, so it is built directly and keeps its limits exactly.
std::vector<double> turnToGoal(const TrajectoryRequest& request, const PositionSpline& position,
                               const TrajectorySettings& settings);

/// Yaw control points for the quickest end to a turn.
std::vector<double> stopTurning(const Setpoint& from, double knot_span,
                                const TrajectorySettings& settings);

/// Yaw control points that aim at one rate for each span, and then stop turning.
std::vector<double> turnAtRates(const Setpoint& from, std::span<const double> rates,
                                double knot_span, const TrajectorySettings& settings);

/// An upper bound on the seconds that the turn to the goal takes.
double turnTime(const TrajectoryRequest& request, const TrajectorySettings& settings);

/// Whichever of the two ends first waits for the other. Empty if they need too many points.
std::optional<Trajectory> combine(Tick start, const PositionSpline& position,
                                  const std::vector<double>& yaws);

}  // namespace racer
