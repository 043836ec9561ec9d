#pragma once

#include "agents/safety/radio_check.hpp"
#include "agents/safety/team_plans.hpp"
#include "planning/trajectory/trajectory_check.hpp"

namespace racer {

/// The other drones, by radio and by detector. A drone is uncooperative if it is seen where no
/// fresh plan puts a teammate, or is near and its plan is stale. Its flight is then guessed.
class Airspace {
 public:
  Airspace(const Briefing& briefing, PeerTable& peers, const Limits& limits,
           const SafetyParams& safety)
      : peers_(peers), plans_(briefing, peers), limits_(limits), separation_(safety.separation) {}

  /// Returns the sender if the message holds news.
  const Neighbour* receive(Tick now, const Datagram& datagram, const FlightPlan& own);
  /// Once a frame, with the detections in the world frame. `lateness` is as in `Hazards`. Returns
  /// whether a plan has changed.
  bool watch(Tick now, const Motion& own, std::span<const Vec3> detections, double lateness = 0.0);

  void place(int drone, const LevelTransform& frame, double doubt) {
    plans_.place(drone, frame, doubt);
    has_news_ = true;
  }
  /// The own frame has moved.
  void moveTracks(const LevelTransform& step) { tracker_.moveBy(step); }

  RadioCheck& radio() { return radio_; }
  [[nodiscard]] const RadioCheck& radio() const { return radio_; }
  [[nodiscard]] std::span<const Track> uncooperative() const { return uncooperative_; }
  /// Those of them that are in view and at rest.
  [[nodiscard]] std::vector<Vec3> hoveringUnheard() const;
  /// The plans, heard or guessed, that come within `radius` of `position`.
  [[nodiscard]] std::vector<const Neighbour*> near(Tick now, const Vec3& position,
                                                   double radius) const;

 private:
  using Teammates = std::span<const TeamPlans::Entry* const>;

  [[nodiscard]] bool isPressing(const Motion& own, const Motion& other) const;
  [[nodiscard]] bool isAnnounced(Tick now, const Motion& own, const Track& track,
                                 Teammates teammates) const;
  void addUnseen(Tick now, const Motion& own, Teammates teammates);
  void checkRadio(Tick now, const Vec3& position, Teammates teammates);

  PeerTable& peers_;
  TeamPlans plans_;
  Limits limits_;
  double separation_;
  double lateness_ = 0.0;
  DroneTracker tracker_;
  RadioCheck radio_;
  std::vector<Track> uncooperative_;
  std::vector<Neighbour> guesses_;
  bool launched_ = false;
  bool has_news_ = false;
};

}  // namespace racer
