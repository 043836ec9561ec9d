#pragma once

#include <functional>
#include <span>
#include <vector>

#include "scenes/generators/ground_buckets.hpp"
#include "scenes/generators/layout.hpp"

namespace racer {

/// All points within `radius` of a segment.
struct Capsule {
  Vec3 from;
  Vec3 to;
  double radius = 0.0;

  [[nodiscard]] Box bounds() const;
  [[nodiscard]] double distanceTo(const Vec3& point) const;
  [[nodiscard]] double distanceTo(const Capsule& other) const;
};

using Shape = std::vector<Capsule>;

/// Upright obstacles reach this far above and below the scene, so that none ends at its faces.
inline constexpr double kOverhang = 1.0;

/// The ground that a generator builds on. It remembers what stands where, so that obstacles keep
/// their distance from each other and from the place where a team starts.
class Site {
 public:
  /// The team's place is kept free at `start_height`.
  Site(const LayoutParams& layout, double start_height);

  /// Places `count` shapes at least `gap` apart, and returns them. Shape i belongs to owner i.
  /// `propose(index, effort)` draws a candidate, or returns nothing; effort rises from 0 to 1 as
  /// candidates fail. A shape with no room is left out, as happens in small scenes; but above the
  /// usual density that throws InputError.
  std::vector<Shape> scatter(int count, double gap,
                             const std::function<Shape(int, double)>& propose);
  /// Adds the shape if it is at least `gap` from all that others own.
  bool tryPlace(const Shape& shape, int owner, double gap);

 private:
  struct Part {
    Capsule capsule;
    int owner = 0;
  };

  [[nodiscard]] bool hasRoom(const Capsule& capsule, int owner, double gap) const;

  double density_;
  Capsule launch_strip_;
  GroundBuckets<Part> parts_;
};

}  // namespace racer
