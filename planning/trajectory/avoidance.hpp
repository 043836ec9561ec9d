#pragma once

#include <optional>

#include "planning/trajectory/spline.hpp"
#include "planning/trajectory/trajectory_request.hpp"

namespace racer {

/// The spot nearest to `goal` at which a drone can hover from `arrival` on, clear of the map and of
/// every teammate. Of equally near spots, it is the one nearest to the start.
std::optional<Vec3> restingPlace(const Vec3& goal, Tick arrival, const TrajectoryRequest& request,
                                 DistanceField& field, const SafetyParams& safety);

enum class Side : std::uint8_t { kNatural, kOther };

/// Bends a guess round each teammate that it would meet, as the cost has no sideways gradient in a
/// head-on meeting. The natural side is the one that the guess already favours, else the right,
/// unless an obstacle is there. Returns whether there was such a teammate.
bool sidestep(PositionSpline& guess, Side side, const TrajectoryRequest& request,
              DistanceField& field, const SafetyParams& safety);

}  // namespace racer
