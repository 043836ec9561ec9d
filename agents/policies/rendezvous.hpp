#pragma once

#include "agents/policies/hold_up_watch.hpp"
#include "agents/policies/navigator.hpp"
#include "agents/policies/policy.hpp"

namespace racer {

/// Takes a drone that is out of work to where the team meets.
class Rendezvous {
 public:
  Rendezvous(const Cockpit& cockpit, Navigator& navigator);

  /// While the place is unexplored: the cluster that is least out of the way to it.
  Assignment clusterOnTheWay(Tick now);
  /// Flies through known space. Returns false if there is no meeting, or the drone is there.
  bool approach(Tick now);

 private:
  /// The reachable spot nearest to the meeting place, give or take.
  std::optional<Vec3> spotFor(Tick now, const Vec3& place);

  const Onboard& onboard_;
  Coordinator& coordinator_;
  Pilot& pilot_;
  Navigator& navigator_;
  std::optional<Vec3> spot_;
  Tick searched_at_ = kLongAgo;
  /// A drone that is stuck on its way meets where it is.
  HoldUpWatch trip_;
};

}  // namespace racer
