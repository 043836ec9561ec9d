#pragma once

#include <algorithm>
#include <span>

#include "agents/perception/drone_tracker.hpp"

namespace racer {

/// A radio that does not reach this far is too short to keep drones apart.
inline constexpr double kEarshot = 2.5;

/// Whether a drone can count on its radio to warn it of others.
class RadioCheck {
 public:
  /// The modem says that it has failed.
  void noteFailure() { failed_ = true; }
  void noteMessage() { unheard_frames_ = 0; }
  /// Once a frame.
  void noteUncooperative(const Vec3& position, std::span<const Track> drones) {
    const auto within_earshot = [&](const Track& track) {
      return (track.position - position).norm() < kEarshot;
    };
    if (std::ranges::any_of(drones, within_earshot)) ++unheard_frames_;
  }

  /// Also if it has been near a drone that it did not hear, and has heard nobody since.
  [[nodiscard]] bool isMute() const { return failed_ || unheard_frames_ >= kFramesToSeemMute; }

 private:
  static constexpr int kFramesToSeemMute = 5;

  int unheard_frames_ = 0;
  bool failed_ = false;
};

}  // namespace racer
