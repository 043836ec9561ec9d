#pragma once

#include <optional>

#include "agents/policies/policy.hpp"

namespace racer {

/// Tells when a drone must turn back to be home before its battery is empty.
class BatteryWatch {
 public:
  BatteryWatch(const Cockpit& cockpit, double reserve);

  /// Once a frame.
  bool mustTurnBack(Tick now);

 private:
  [[nodiscard]] double secondsHome() const;

  const Onboard& onboard_;
  const Pilot& pilot_;
  double reserve_;
  std::optional<Tick> began_at_;
  Vec3 position_;
  /// Where it left the space around its start, which it has not seen, and the way flown to there.
  Vec3 exit_;
  double way_to_exit_ = 0.0;
  /// Of some way back to `exit_`: the last one searched, and all that was flown since.
  double way_back_ = 0.0;
};

}  // namespace racer
