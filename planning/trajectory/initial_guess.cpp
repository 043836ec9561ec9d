#include "planning/trajectory/initial_guess.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr double kLookAheadSeconds = 0.7;
constexpr double kShortestLookAhead = 0.3;
/// The share of the acceleration that braking counts on; the rest is left for steering.
constexpr double kBrakingShare = 0.85;
/// Short flights get a finer knot span, since each end of a flight loses half a span.
constexpr int kFewestSpans = 12;
constexpr int kMostPoints = 56;
/// Spans at rest that each unit of extra detail adds at the end.
constexpr double kSpareSpans = 6.0;

class MeasuredPath {
 public:
  explicit MeasuredPath(std::span<const Vec3> points) {
    for (const Vec3& point : points) {
      const double gap = points_.empty() ? 0.0 : (point - points_.back()).norm();
      if (!points_.empty() && gap == 0.0) continue;
      stations_.push_back(points_.empty() ? 0.0 : length() + gap);
      points_.push_back(point);
    }
  }

  [[nodiscard]] double length() const { return stations_.back(); }
  [[nodiscard]] const Vec3& end() const { return points_.back(); }

  [[nodiscard]] Vec3 at(double station) const {
    for (std::size_t i = 1; i < points_.size(); ++i) {
      if (station < stations_[i]) return points_[i] - (stations_[i] - station) * direction(i);
    }
    return end();
  }

  /// The station in `window` that is nearest to the point.
  [[nodiscard]] double project(const Vec3& point, Range window) const {
    double best = window.min;
    double nearest = kUnlimited;
    for (std::size_t i = 1; i < points_.size() && stations_[i - 1] <= window.max; ++i) {
      if (stations_[i] < window.min) continue;
      const Vec3 along = direction(i);
      const double station =
          std::clamp(stations_[i] + along.dot(point - points_[i]),
                     std::max(window.min, stations_[i - 1]), std::min(window.max, stations_[i]));
      const double distance = (points_[i] - (stations_[i] - station) * along - point).squaredNorm();
      if (distance < nearest) {
        nearest = distance;
        best = station;
      }
    }
    return best;
  }

 private:
  /// Of the segment that ends at point i.
  [[nodiscard]] Vec3 direction(std::size_t i) const {
    return (points_[i] - points_[i - 1]).normalized();
  }

  std::vector<Vec3> points_;
  std::vector<double> stations_;
};

/// Stops early if it runs out of control points.
PositionSpline chase(const Setpoint& from, const MeasuredPath& path, const Limits& limits,
                     double knot_span) {
  const double max_change = limits.acceleration * square(knot_span);
  PositionSpline spline = PositionSpline::startingAt(from, knot_span);
  Range window = {0.0, kShortestLookAhead};
  while (spline.size() < kMostPoints) {
    const Vec3 position = spline.points.back();
    const Vec3 step = spline.lastStep();
    const Vec3 rest = path.end() - position;
    const bool arrives = (rest - step).norm() <= 1.2 * max_change && rest.norm() <= max_change;
    if (arrives && spline.size() > kEndPoints) break;

    const double station = path.project(position, window);
    const double look_ahead =
        std::max(kShortestLookAhead, step.norm() * std::max(2.0, kLookAheadSeconds / knot_span));
    window = {station, std::min(station + look_ahead, path.length())};
    const Vec3 to_spot = path.at(window.max) - position;
    const double remaining = to_spot.norm() + path.length() - window.max;
    const double stride =
        std::min(limits.speed * knot_span, stoppableStep(remaining, kBrakingShare * max_change));
    spline.points.emplace_back(position + step +
                               clampNorm(stride * to_spot.normalized() - step, max_change));
  }
  return spline;
}

}  // namespace

PositionSpline followPath(const Setpoint& from, std::span<const Vec3> path, const GuessStyle& style,
                          double shortest_span, const TrajectorySettings& settings) {
  const MeasuredPath polyline(path);
  Limits limits = settings.limits;
  // The follower knows no jerk limit, so it keeps to an acceleration that can be reached in time.
  limits.acceleration =
      std::min(limits.acceleration, std::sqrt(limits.speed * settings.params.jerk) / 2.0);
  limits.speed *= style.pace;
  const auto fly = [&](double knot_span) { return chase(from, polyline, limits, knot_span); };

  PositionSpline spline = fly(std::max(settings.params.knot_span / style.detail, shortest_span));
  if (const double fewest = kFewestSpans * style.detail; spline.size() < fewest) {
    spline = fly(std::max(spline.knot_span * spline.size() / fewest, shortest_span));
  }
  for (int widenings = 0; spline.size() == kMostPoints && widenings < 12; ++widenings) {
    spline = fly(1.3 * spline.knot_span);
  }
  // The optimiser can shrink the knot span at little cost, but a longer one delays the first move.
  const auto spare = static_cast<std::size_t>(kSpareSpans * (style.detail - 1.0));
  spline.points.insert(spline.points.end(), kEndPoints + spare, polyline.end());
  return spline;
}

}  // namespace racer
