#pragma once

#include <optional>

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

/// Broadcasts this drone's flight plan, and keeps those of its teammates.
class Airspace {
 public:
  struct Teammate {
    int id = 0;
    FlightPlan plan;
    std::optional<WayRequest> request;
    Tick heard_at = 0;
    int edition = 0;
  };

  explicit Airspace(const Briefing& briefing);

  /// Returns the sender if the message holds news.
  const Teammate* receive(Tick now, const Datagram& datagram);

  /// The next `announce` must send at once.
  void ownPlanChanged() {
    ++edition_;
    next_beacon_ = kLongAgo;
  }
  /// Repeats the plan every frame near a teammate, and less often otherwise.
  void announce(Tick now, const FlightPlan& plan, const std::optional<WayRequest>& request,
                Outbox& outbox);

  /// The teammates heard lately whose plans come within `radius` of `position`.
  [[nodiscard]] std::vector<const Teammate*> near(Tick now, const Vec3& position,
                                                  double radius) const;

 private:
  int id_;
  Box box_;
  std::vector<Teammate> team_;
  int edition_ = 0;
  Tick next_beacon_ = kLongAgo;
};

}  // namespace racer
