#pragma once

#include <cstdint>
#include <optional>

#include "core/random.hpp"
#include "mapping/chunks/chunk_store.hpp"

namespace racer {

/// The largest team whose bookkeeping always fits one datagram.
inline constexpr int kMaxSharingTeam = 250;

/// A drone's record of the chunks that it holds, stated as those that it does not.
struct Bookkeeping {
  static constexpr int kNobody = -1;

  int sender = 0;
  /// The neighbour that should answer. With nobody named, any may.
  int helper = kNobody;
  /// The sender's clock, in ticks that wrap around.
  std::uint32_t clock = 0;
  /// A neighbour's `clock`, moved on by the time since it arrived. That neighbour learns the
  /// radio's round trip from it, however the two clocks differ.
  int echoed = kNobody;
  std::uint32_t echoed_clock = 0;
  Lacks lacks;

  bool operator==(const Bookkeeping&) const = default;
};

/// Gaps that do not fit the datagram are left out, and so pass for held. `random` chooses them, so
/// that gaps which no neighbour can fill never crowd out the rest for long.
Datagram encodeBookkeeping(const Bookkeeping& bookkeeping, Random& random);

/// Nothing if the datagram is malformed.
std::optional<Bookkeeping> decodeBookkeeping(const Datagram& datagram, int team_size);

}  // namespace racer
