#include "planning/trajectory/straight_flight.hpp"

#include <algorithm>

#include "planning/trajectory/spline.hpp"

namespace racer {

// The share of the way at time u is 3u² − 2u³, whose speed peaks at 1.5 and acceleration at 6.
Trajectory straightFlight(Tick start, const Viewpoint& from, const Vec3& to, const Limits& limits) {
  constexpr int kSpans = 12;
  constexpr double kShareOfLimits = 0.8;
  constexpr double kShortestSeconds = 1.0;
  const Vec3 way = to - from.position;
  const double seconds =
      std::max({kShortestSeconds, 1.5 * way.norm() / (kShareOfLimits * limits.speed),
                std::sqrt(6.0 * way.norm() / (kShareOfLimits * limits.acceleration))});
  std::vector<Trajectory::ControlPoint> points;
  for (int span = 1 - kEndPoints; span <= kSpans; ++span) {
    const double time = static_cast<double>(std::max(0, span)) / kSpans;
    const Vec3 point = from.position + square(time) * (3.0 - 2.0 * time) * way;
    points.emplace_back(point.x(), point.y(), point.z(), from.yaw);
  }
  return {start, seconds / kSpans, std::move(points)};
}

}  // namespace racer
