#pragma once

#include "agents/comms/plan_message.hpp"

namespace racer {

/// Another drone's flight, as it was announced or as it is guessed.
struct Neighbour : Intent {
  /// In place of the number of a drone that is seen but not heard.
  static constexpr int kUncooperative = -1;

  int id = kUncooperative;

  [[nodiscard]] bool isHeard() const { return id != kUncooperative; }
};

}  // namespace racer
