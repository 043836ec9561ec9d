#pragma once

#include <array>

#include "experiments/config/run_config.hpp"

namespace racer {

/// What a drone does during one frame. The first that applies counts.
enum class Activity : std::uint8_t {
  kDiscovering,
  kWaiting,
  kDuplicating,
  kTurning,
  kStopped,
  kFetchingResiduals,
  kCrossingKnownSpace,
};

inline constexpr std::array<std::string_view, 7> kActivityNames = {
    "discovering", "waiting", "duplicating", "turning", "stopped", "scraps", "known_space"};

/// Where a mission's exploration time went.
struct TimeBudget {
  /// By activity, the mean over the drones.
  std::array<double, kActivityNames.size()> seconds{};
  /// Cubic metres for each drone, while discovering.
  double discovered = 0.0;
};

/// Flies the mission up to its exploration time, and judges every frame again for each drone alone.
TimeBudget measureTimeBudget(const RunConfig& config);

}  // namespace racer
