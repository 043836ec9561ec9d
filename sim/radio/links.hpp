#pragma once

#include <span>
#include <vector>

#include "core/clock.hpp"
#include "core/random.hpp"
#include "core/vehicle.hpp"
#include "scenes/world/world.hpp"
#include "sim/radio/radio_params.hpp"

namespace racer {

/// Which pairs of drones can hear each other.
class Links {
 public:
  /// The world must outlive the links.
  Links(const RadioParams& params, const World& world, int drones, std::uint64_t seed);

  /// For good.
  void switchOff(int drone) { switched_off_[drone] = 1; }
  [[nodiscard]] bool isOn(int drone) const { return switched_off_[drone] == 0; }

  /// Begins and ends the bursts of loss that are due.
  void advance(Tick now);
  /// As of the last `advance`.
  [[nodiscard]] bool linked(int one, int other, std::span<const VehicleState> states) const;

 private:
  /// Gilbert's two-state channel, with exponential times in each state.
  struct Channel {
    Random random;
    bool down = false;
    Tick flips_at = 0;
  };

  void scheduleFlip(Channel& channel) const;

  RadioParams params_;
  const World* world_;
  std::vector<std::uint8_t> switched_off_;
  /// One for each pair; empty without bursts.
  std::vector<Channel> channels_;
  bool split_ = false;
};

}  // namespace racer
