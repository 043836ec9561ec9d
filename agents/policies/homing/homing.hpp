#pragma once

#include "agents/policies/homing/battery_watch.hpp"
#include "agents/policies/homing/homing_params.hpp"
#include "agents/policies/navigator.hpp"

namespace racer {

/// Takes a drone back to its start, and lands it if it took off from a floor. A drone that has
/// turned back does no more work, whichever policy it flew by.
class Homing {
 public:
  Homing(const Cockpit& cockpit, const HomingParams& params);

  /// Once a frame. `is_done` says that the drone has no work, and waits for nobody.
  void consider(Tick now, bool is_done);
  /// Once a frame after it has turned back, in place of the policy's step.
  void step(Tick now);
  /// The vehicle reports that it stands on the floor.
  void touchDown();

  [[nodiscard]] bool hasTurnedBack() const { return state_ != State::kWorking; }
  [[nodiscard]] bool wasRecalledByBattery() const { return recalled_by_battery_; }
  [[nodiscard]] bool isLanding() const { return state_ == State::kLanding; }
  /// It may since have stepped aside for a teammate.
  [[nodiscard]] bool cameHome() const { return came_home_; }
  /// It has yet to go home, or to give that up.
  [[nodiscard]] bool isPending() const {
    return hasTurnedBack() ? !came_home_ && state_ != State::kStranded : params_.when_done;
  }

 private:
  enum class State : std::uint8_t { kWorking, kReturning, kAtStart, kLanding, kLanded, kStranded };

  void flyHome(Tick now);
  void descend(Tick now);
  [[nodiscard]] bool endsAtStart() const;

  const Briefing& briefing_;
  const PeerTable& peers_;
  Pilot& pilot_;
  HomingParams params_;
  Navigator navigator_;
  BatteryWatch battery_;
  State state_ = State::kWorking;
  bool recalled_by_battery_ = false;
  bool came_home_ = false;
  Tick worked_at_ = kLongAgo;
  Tick planned_at_ = kLongAgo;
  /// The shortest that the rest of the way has been, and when.
  double least_left_ = kUnlimited;
  Tick got_on_at_ = kLongAgo;
  int descents_ = 0;
};

}  // namespace racer
