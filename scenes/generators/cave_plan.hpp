#pragma once

#include <vector>

#include "scenes/generators/layout.hpp"
#include "scenes/generators/rock.hpp"

namespace racer {

/// The height of the entrance chamber's floor. Nothing is lower.
inline constexpr double kCaveFloor = 0.2;
/// Rough walls may reach this far beyond a plan's cavities.
inline constexpr double kCaveRoughness = 0.25;

struct Chamber {
  /// All of the chamber lies in this.
  Cavity outline;
  double floor = 0.0;
};

/// Each passage begins on the middle line of an earlier one, or at the centre of a chamber.
struct CavePlan {
  /// The entrance is first.
  std::vector<Chamber> chambers;
  /// These lead to a chamber or a shaft.
  std::vector<Passage> tunnels;
  std::vector<Passage> shafts;
  /// These end where they meet the cave again.
  std::vector<Passage> loops;
  std::vector<Passage> dead_ends;
};

/// Throws InputError.
CavePlan planCave(const LayoutParams& layout, Random& random);

}  // namespace racer
