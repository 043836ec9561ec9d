#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace racer {

/// The gravest comes first.
enum class FailureKind : std::uint8_t {
  kDead,    ///< Silent, and out of the air.
  kFrozen,  ///< Hovers, with its radio on.
  kMute,    ///< Flies, with its radio off.
};

inline constexpr std::array<std::string_view, 3> kFailureKindNames = {"dead", "frozen", "mute"};

inline std::string_view nameOf(FailureKind kind) {
  return kFailureKindNames[static_cast<std::size_t>(kind)];
}

struct Failure {
  int drone = 0;
  double time = 0.0;
  FailureKind kind = FailureKind::kDead;
};

/// Reads `DRONE@TIME[:KIND]`. Throws InputError.
Failure parseFailure(std::string_view text);
/// As `parseFailure` reads it.
std::string failureText(const Failure& failure);
/// Throws InputError if a failure names a drone that the team lacks.
void checkFailures(std::span<const Failure> failures, int drones);

}  // namespace racer
