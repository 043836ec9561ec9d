#pragma once

#include <optional>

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

/// What a drone announces of its flight.
struct Intent {
  FlightPlan plan;
  std::optional<WayRequest> request{};
  /// It has failed, and will never move again.
  bool halted = false;
};

/// The start of a plan message, which tells whether the rest is worth reading.
struct PlanHeader {
  int sender = 0;
  /// Rises whenever the intent changes.
  int edition = 0;
  /// By the reader's clock.
  Tick sent_at = 0;
};

struct PlanBody {
  Intent intent;
  /// The plan holds only the next trajectory, and follows on from the one announced before.
  bool abridged = false;
};

/// `abridge` leaves out the current trajectory if there is a next one.
Datagram encodePlan(Tick now, const Briefing& briefing, int edition, const Intent& intent,
                    bool abridge, TeamClock& clock);

/// These two are empty for malformed bytes.
std::optional<PlanHeader> decodePlanHeader(Tick now, int team_size, TeamClock& clock,
                                           ByteReader& reader);
std::optional<PlanBody> decodePlanBody(const PlanHeader& header, const Box& box,
                                       ByteReader& reader);

}  // namespace racer
