#pragma once

#include <optional>

#include "mapping/distance/distance_field.hpp"
#include "planning/gain/rollout.hpp"

namespace racer {

/// The legs that a rollout can be made of, yaw aside. Its checks only guide the search: what is
/// flown passes those of every trajectory.
class RolloutMoves {
 public:
  RolloutMoves(const RolloutRequest& request, const LevelSlice& slice, DistanceField& field);

  static constexpr double kLegSeconds = 0.65;
  static Vec2 endOf(const Rollout::State& from, const Vec2& velocity) {
    return from.position + 0.5 * kLegSeconds * (from.velocity + velocity);
  }

  /// Velocities to end the next leg with: a full push in eight directions, and a stop if it is
  /// near.
  std::span<const Vec2> choicesFrom(const Rollout::State& from);
  /// The velocity that is nearest to `wanted` within the limits.
  [[nodiscard]] Vec2 reachable(const Rollout::State& from, const Vec2& wanted) const;
  /// In metres of flight. Empty if the leg cannot be flown.
  std::optional<double> cost(const Rollout::State& from, const Vec2& velocity, int leg);

 private:
  [[nodiscard]] Vec2 steeredClear(const Rollout::State& from, const Vec2& velocity) const;
  [[nodiscard]] bool meetsTeammate(const Vec2& place, double seconds) const;
  bool mayBeginWith(const Rollout::State& from, const Vec2& velocity);
  [[nodiscard]] bool hasSeenWayTo(const Vec2& place) const;

  const RolloutRequest& request_;
  const LevelSlice& slice_;
  DistanceField& field_;
  double top_speed_;
  double push_;
  double least_room_;
  std::vector<Vec2> choices_;
};

}  // namespace racer
