#pragma once

#include <cmath>
#include <cstdint>

namespace racer {

/// Simulated time, in physics steps.
using Tick = std::int64_t;

inline constexpr Tick kTicksPerSecond = 200;
inline constexpr double kTickSeconds = 1.0 / kTicksPerSecond;
/// Earlier than anything in a mission, and safe to subtract from.
inline constexpr Tick kLongAgo = -(Tick{1} << 40);

constexpr double toSeconds(Tick ticks) { return static_cast<double>(ticks) / kTicksPerSecond; }
inline Tick toTicks(double seconds) { return std::llround(seconds * kTicksPerSecond); }

}  // namespace racer
