#pragma once

#include <vector>

#include "core/geometry.hpp"

namespace racer {

/// At least one point.
using Polyline = std::vector<Vec3>;

double lengthOf(const Polyline& line);

/// The first `length` metres.
Polyline truncated(const Polyline& line, double length);

/// What `truncated` leaves out.
Polyline remainder(const Polyline& line, double length);

double distanceToSegment(const Vec3& point, const Vec3& from, const Vec3& to);
double distanceTo(const Vec3& point, const Polyline& line);

}  // namespace racer
