#pragma once

#include <vector>

#include "scenes/generators/ground_buckets.hpp"

namespace racer {

/// An ellipsoid of air, whose axes are the world's.
struct Cavity {
  Vec3 centre;
  Vec3 radii;

  [[nodiscard]] Box bounds() const { return {centre - radii, centre + radii}; }
};

/// A row of overlapping balls.
using Passage = std::vector<Cavity>;

/// The rock that a cave is dug in. It remembers what is hollow, so that passages meet only where
/// they are meant to.
class Rock {
 public:
  explicit Rock(const Box& box);

  void dig(const Cavity& cavity);
  /// Whether there is a wall between the cavity and all that has been dug.
  [[nodiscard]] bool surrounds(const Cavity& cavity) const;
  /// Whether a passage soon leaves the hollow that it begins in, and then runs through solid rock:
  /// to its end or, if it `rejoins`, until shortly before.
  [[nodiscard]] bool hasWayFor(const Passage& passage, bool rejoins) const;

 private:
  GroundBuckets<Cavity> cavities_;
};

}  // namespace racer
