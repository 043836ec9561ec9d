#pragma once

#include "agents/policies/navigator.hpp"
#include "agents/policies/policy.hpp"

namespace racer {

/// One flight to a viewpoint, which ends there or when it has taken too long.
class ViewpointFlight {
 public:
  ViewpointFlight(const Cockpit& cockpit, Navigator& navigator)
      : onboard_(cockpit.onboard), pilot_(cockpit.pilot), navigator_(navigator) {}

  /// Seconds to a viewpoint `distance` away, from rest, and for a look from it.
  [[nodiscard]] double secondsFor(double distance, double turn_seconds) const;

  /// Returns whether there is a path.
  bool setOut(Tick now, const Viewpoint& goal);
  /// Once a frame after that. Returns false when the flight is over.
  bool step(Tick now);

  [[nodiscard]] const Viewpoint& goal() const { return goal_; }
  [[nodiscard]] Tick plannedAt() const { return planned_at_; }
  [[nodiscard]] bool isHeldUp() const {
    return outcome_ != Navigator::Outcome::kOnItsWay && outcome_ != Navigator::Outcome::kPartWay;
  }

 private:
  bool fly(Tick now);

  const Onboard& onboard_;
  Pilot& pilot_;
  Navigator& navigator_;
  Viewpoint goal_;
  Navigator::Outcome outcome_ = Navigator::Outcome::kNoPath;
  Tick planned_at_ = kLongAgo;
  Tick deadline_ = kLongAgo;
};

}  // namespace racer
