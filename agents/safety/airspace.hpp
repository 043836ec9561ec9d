#pragma once

#include <optional>

#include "agents/perception/drone_tracker.hpp"
#include "coordination/peers/team_clock.hpp"
#include "core/briefing.hpp"
#include "core/datagram.hpp"
#include "planning/paths/polyline.hpp"
#include "planning/trajectory/trajectory.hpp"

namespace racer {

/// A blocked drone asks whoever stands on this path to move aside.
struct WayRequest {
  Polyline path;
  /// It has no room to give way itself, so it goes first.
  bool cornered = false;
};

/// Broadcasts this drone's flight plan, and keeps those of its teammates. For a drone that it
/// detects but does not hear, a stranger, it guesses plans.
class Airspace {
 public:
  static constexpr int kStranger = -1;

  struct Teammate {
    int id = 0;
    FlightPlan plan;
    std::optional<WayRequest> request;
    Tick heard_at = kLongAgo;
    Tick sent_at = kLongAgo;
    int edition = 0;
    /// It has failed, and will never move again.
    bool halted = false;
  };

  explicit Airspace(const Briefing& briefing);

  /// Returns the sender if the message holds news.
  const Teammate* receive(Tick now, const Datagram& datagram);

  /// Once a frame, with the detections in the world frame. Returns whether there are strangers.
  bool watch(Tick now, const Vec3& position, std::span<const Vec3> detections,
             const Limits& limits);

  [[nodiscard]] std::span<const Track> strangers() const { return strangers_; }

  /// It has been near a drone that it did not hear, and has heard nobody since.
  [[nodiscard]] bool seemsDeaf() const { return unheard_frames_ >= kFramesToSeemDeaf; }

  /// Tells teammates from now on that this drone will not make way.
  void halt() {
    team_[id_].halted = true;
    ownPlanChanged();
  }
  [[nodiscard]] bool isHalted() const { return team_[id_].halted; }
  /// The next `announce` must send at once.
  void ownPlanChanged() {
    ++edition_;
    next_beacon_ = kLongAgo;
  }
  /// From now on it repeats itself only very near a teammate. Elsewhere it sends a new trajectory
  /// without the old one.
  void beTerse() { terse_ = true; }
  /// Repeats the plan every frame near a teammate, and less often otherwise.
  void announce(Tick now, const FlightPlan& plan, const std::optional<WayRequest>& request,
                Outbox& outbox);

  /// The strangers, and teammates heard lately, whose plans come within `radius` of `position`.
  [[nodiscard]] std::vector<const Teammate*> near(Tick now, const Vec3& position,
                                                  double radius) const;

 private:
  static constexpr int kFramesToSeemDeaf = 5;

  [[nodiscard]] bool isAnnounced(Tick now, const Vec3& position, const Track& track) const;
  [[nodiscard]] bool hasCompany(Tick now, const Vec3& position) const;

  int id_;
  Box box_;
  std::vector<Teammate> team_;
  TeamClock clock_;
  DroneTracker tracker_;
  std::vector<Track> strangers_;
  std::vector<Teammate> guesses_;
  int unheard_frames_ = 0;
  bool launched_ = false;
  bool terse_ = false;
  int edition_ = 0;
  Tick next_beacon_ = kLongAgo;
};

}  // namespace racer
