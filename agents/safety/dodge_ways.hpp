#pragma once

#include <span>
#include <vector>

#include "agents/perception/drone_tracker.hpp"

namespace racer {

/// A drone's motion, less that of another which it is about to meet.
struct Threat : Motion {
  /// The other has only just come into sight.
  bool is_rough = false;
};

/// The directions in which a drone may leave its path because of one other. Each follows from
/// their relative motion alone, and turns round when the two change places. So two drones that
/// cannot talk never dodge the same way.
struct DodgeWays {
  explicit DodgeWays(const Threat& threat);

  [[nodiscard]] bool permit(const Vec3& direction) const;

  /// Level unit vectors: from the other drone, and across that line.
  Vec3 away;
  Vec3 across;
  /// 1 or -1 along `across` and along z, or 0 where noise could make the two drones disagree.
  int side;
  int up;
};

/// Unit vectors that every threat permits, the first threat being the most urgent. With no threat,
/// they are all but those that lead on along `velocity`.
std::vector<Vec3> waysToDodge(std::span<const Threat> threats, const Vec3& velocity);

}  // namespace racer
