#pragma once

#include "agents/safety/radio_check.hpp"
#include "agents/safety/team_plans.hpp"

namespace racer {

/// The other drones, by radio and by detector. A drone that is seen where no fresh plan puts a
/// teammate is uncooperative, and its flight is guessed.
class Airspace {
 public:
  Airspace(const Briefing& briefing, TeamClock& clock, const Limits& limits)
      : plans_(briefing, clock), limits_(limits) {}

  /// Returns the sender if the message holds news.
  const Neighbour* receive(Tick now, const Datagram& datagram);
  /// Once a frame, with the detections in the world frame. Returns whether a plan has changed or
  /// is guessed.
  bool watch(Tick now, const Vec3& position, std::span<const Vec3> detections);

  RadioCheck& radio() { return radio_; }
  [[nodiscard]] const RadioCheck& radio() const { return radio_; }
  [[nodiscard]] std::span<const Track> uncooperative() const { return uncooperative_; }
  /// The plans, heard or guessed, that come within `radius` of `position`.
  [[nodiscard]] std::vector<const Neighbour*> near(Tick now, const Vec3& position,
                                                   double radius) const;

 private:
  [[nodiscard]] bool isAnnounced(Tick now, const Vec3& position, const Track& track) const;

  TeamPlans plans_;
  Limits limits_;
  DroneTracker tracker_;
  RadioCheck radio_;
  std::vector<Track> uncooperative_;
  std::vector<Neighbour> guesses_;
  bool launched_ = false;
  bool has_news_ = false;
};

}  // namespace racer
