#pragma once

#include <optional>
#include <vector>

#include "core/bytes.hpp"
#include "core/clock.hpp"

namespace racer {

/// Turns teammates' times into this drone's own, as NTP does. The quickest message from a teammate
/// shows the clocks' offset plus the radio's delay. Teammates echo that figure, and the sum of the
/// two directions leaves the delay alone.
class TeamClock {
 public:
  TeamClock(int id, int team_size) : id_(id), lags_(team_size) {}

  /// Writes the time, and the echo for the next teammate in turn.
  void stamp(Tick now, ByteWriter& message);
  /// Reads a stamp. Returns when it was written, by this drone's clock.
  Tick readStamp(Tick now, int sender, ByteReader& message);
  /// Of the quickest messages, one way. Zero until it is measured.
  [[nodiscard]] Tick delay() const { return round_trip_.value_or(0) / 2; }

 private:
  int id_;
  /// By drone: the least that the own clock was ahead of a stamp on its arrival.
  std::vector<std::optional<Tick>> lags_;
  std::optional<Tick> round_trip_;
  int last_echoed_ = 0;
};

}  // namespace racer
