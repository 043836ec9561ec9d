#include "scenes/generators/site.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "scenes/starts/starts.hpp"

namespace racer {
namespace {

constexpr double kBucketSide = 3.0;
constexpr int kAttemptsPerShape = 4000;
/// Room for four drones in a row.
constexpr double kStripHalfLength = 1.5;
constexpr double kStripRadius = 1.0;

Capsule launchStrip(const LayoutParams& layout, double height) {
  const Viewpoint launch = launchPoint(layout.box());
  const Vec3 centre(launch.position.x(), launch.position.y(), height);
  const Vec3 half = kStripHalfLength * (1 + layout.extra_gap) *
                    Vec3(-math::sin(launch.yaw), math::cos(launch.yaw), 0);
  return {centre - half, centre + half, kStripRadius + layout.extra_gap / 2};
}

}  // namespace

Box Capsule::bounds() const {
  return {from.cwiseMin(to).array() - radius, from.cwiseMax(to).array() + radius};
}

double Capsule::distanceTo(const Vec3& point) const {
  const Vec3 axis = to - from;
  const double along = std::clamp(axis.dot(point - from) / axis.squaredNorm(), 0.0, 1.0);
  return (from + along * axis - point).norm() - radius;
}

double Capsule::distanceTo(const Capsule& other) const {
  // The nearest pair of points has an end of a segment in it, or lies on the common normal.
  double distance = std::min(std::min(distanceTo(other.from), distanceTo(other.to)) - other.radius,
                             std::min(other.distanceTo(from), other.distanceTo(to)) - radius);
  const Vec3 axis = to - from;
  const Vec3 other_axis = other.to - other.from;
  const Vec3 normal = axis.cross(other_axis);
  if (normal.squaredNorm() > 1e-12) {
    const double along = (other.from - from).cross(other_axis).dot(normal) / normal.squaredNorm();
    distance =
        std::min(distance, other.distanceTo(from + std::clamp(along, 0.0, 1.0) * axis) - radius);
  }
  return distance;
}

Site::Site(const LayoutParams& layout, double start_height)
    : density_(layout.density),
      launch_strip_(launchStrip(layout, start_height)),
      parts_(layout.box(), kBucketSide) {}

std::vector<Shape> Site::scatter(int count, double gap,
                                 const std::function<Shape(int, double)>& propose) {
  std::vector<Shape> shapes;
  const auto place = [&](int index) {
    for (int attempt = 0; attempt < kAttemptsPerShape; ++attempt) {
      Shape shape = propose(index, static_cast<double>(attempt) / kAttemptsPerShape);
      if (shape.empty() || !tryPlace(shape, static_cast<int>(shapes.size()), gap)) continue;
      shapes.push_back(std::move(shape));
      return true;
    }
    return false;
  };
  for (int index = 0; index < count; ++index) {
    if (place(index) || density_ <= 1.0) continue;
    const double fitting = std::max(1.0, std::floor(18 * density_ * index / count) / 20);
    throw InputError("only " + std::to_string(index) + " of " + std::to_string(count) +
                     " obstacles fit with room to fly between them; lower layout.density to " +
                     formatNumber(fitting));
  }
  return shapes;
}

bool Site::tryPlace(const Shape& shape, int owner, double gap) {
  if (!std::ranges::all_of(shape, [&](const Capsule& part) { return hasRoom(part, owner, gap); })) {
    return false;
  }
  for (const Capsule& capsule : shape) parts_.add(capsule.bounds(), {capsule, owner});
  return true;
}

bool Site::hasRoom(const Capsule& capsule, int owner, double gap) const {
  const Box bounds = capsule.bounds();
  return capsule.distanceTo(launch_strip_) >= 0.0 &&
         parts_.allNear({bounds.min().array() - gap, bounds.max().array() + gap},
                        [&](const Part& part) {
                          return part.owner == owner || capsule.distanceTo(part.capsule) >= gap;
                        });
}

}  // namespace racer
