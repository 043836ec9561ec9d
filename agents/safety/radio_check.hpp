#pragma once

#include <span>

#include "agents/perception/drone_tracker.hpp"
#include "core/vehicle.hpp"

namespace racer {

/// How far a drone can count on its radio to warn it of others, as far as it has found out.
class RadioCheck {
 public:
  /// The modem says that it has failed.
  void noteFailure() { failed_ = true; }
  /// The sender was at least this far off.
  void noteMessage(double distance);
  /// Some teammate is or was beyond the range.
  void noteLimit() { is_limited_ = true; }
  /// At each step of the tracker: the drones in sight that no teammate in contact accounts for.
  void noteUnheard(Tick now, const Vec3& position, std::span<const Vec3> drones);

  /// It is mute, or has been near a drone that it did not hear: lately, so that one may be behind
  /// any corner, or with no word from anybody since.
  [[nodiscard]] bool mustFlyBySight(Tick now) const;
  /// The highest speed at which two drones that meet unseen hear each other in time to stop.
  /// `reaction` is the seconds from the sending of a message to the braking.
  [[nodiscard]] double warnedSpeed(double reaction, const Limits& limits, double body_radius) const;

 private:
  double reach_ = 0.0;
  int unheard_frames_ = 0;
  /// Unlike `unheard_frames_`, these count on while other drones are heard.
  int silent_company_frames_ = 0;
  Tick silent_company_at_ = 0;
  bool is_limited_ = false;
  bool failed_ = false;
};

}  // namespace racer
