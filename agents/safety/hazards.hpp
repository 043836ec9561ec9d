#pragma once

#include "agents/perception/drone_tracker.hpp"
#include "agents/safety/neighbour.hpp"
#include "agents/safety/stale_space.hpp"

namespace racer {

/// All that a drone must keep clear of in one frame, and the checks against it.
struct Hazards {
  Tick now = 0;
  /// Until then the drone flies a plan that it adopts now, whatever it sees next.
  Tick committed_until = 0;
  /// Seconds by which a drone of this team reacts later than at the default timing.
  double lateness = 0.0;
  DistanceField& field;
  /// Heard and guessed.
  std::vector<const Neighbour*> neighbours;
  std::span<const Track> uncooperative;
  /// No message will tell these drones and this one of each other's next move.
  bool by_sight = false;
  /// Null on an exact pose.
  const StaleSpace* stale = nullptr;

  /// The checks of ordinary flight, from the start of the plan's last trajectory on.
  [[nodiscard]] bool allowFlight(const FlightPlan& plan, const TrajectorySettings& settings) const;
  /// The first place that the trajectory relies on, and that the drone must look at first.
  [[nodiscard]] std::optional<Vec3> firstUnseen(const Trajectory& trajectory,
                                                const TrajectorySettings& settings) const;
  /// The checks of a stop or a dodge. It may count on an uncooperative drone to brake as well, and
  /// on a teammate to avoid it in time if the conflict is not imminent.
  [[nodiscard]] bool allowEscape(const FlightPlan& plan, const TrajectorySettings& settings) const;

  /// Whether the drone could still brake clear of all the ground that the uncooperative drones need
  /// to stop, or at least gets no nearer to it. Two drones that both keep this need no agreement.
  [[nodiscard]] bool leaveRoomToStop(const FlightPlan& plan,
                                     const TrajectorySettings& settings) const;
  /// Whether the plan keeps its separation from the uncooperative drones if they brake now.
  [[nodiscard]] bool clearTheirStops(const FlightPlan& plan,
                                     const TrajectorySettings& settings) const;

  /// Ranks plans that fail. It is 0 for one with room to spare, and 1 for each likely contact.
  [[nodiscard]] double harmOf(const FlightPlan& plan, const TrajectorySettings& settings) const;

  /// Whether a conflict is too near for a drone at `speed` to wait for a new plan.
  [[nodiscard]] bool isImminent(Tick conflict, double speed, const Limits& limits) const;
  [[nodiscard]] std::vector<const FlightPlan*> neighbourPlans() const;
};

}  // namespace racer
