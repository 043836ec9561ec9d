#pragma once

#include "agents/comms/plan_beacon.hpp"
#include "agents/safety/safety_gate.hpp"
#include "core/module_times.hpp"
#include "core/sensors/field_of_view.hpp"
#include "planning/trajectory/manoeuvre.hpp"

namespace racer {

struct PilotParams {
  double planning_time = 0.1;
  double mute_speed = 0.75;
  bool slow_on_short_radio = true;
  TrajectoryParams trajectory;
  SafetyParams safety;

  void declare(ParameterList& list) {
    list.add("replan.planning_time", planning_time, "s", {0.02, 1},
             "Simulated time that a plan takes, during which the drone flies on");
    list.add("safety.deaf_speed", mute_speed, "m/s", {0.2, 5},
             "Highest speed of or near a mute drone, low enough to stop for one round a corner");
    list.alias("safety.mute_speed");
    list.add("safety.slow_on_short_radio", slow_on_short_radio,
             "Fly no faster than lets two drones stop within the radio's range");
    list.group("trajectory", trajectory);
    list.group("safety", safety);
  }
};

/// A policy's way to fly. It turns paths and manoeuvres into trajectories, offers them to the
/// safety gate, and tells the team what the gate lets through.
class Pilot {
 public:
  Pilot(const Briefing& briefing, PeerTable& peers, DistanceField& field, ModuleTimes& times,
        const Limits& limits, const PilotParams& params, const RadioSavings& savings = {},
        const FieldOfView& view = {});

  [[nodiscard]] const FlightPlan& plan() const { return gate_.plan(); }
  /// The same in the odometry frame, for the vehicle and the team.
  [[nodiscard]] const FlightPlan& flownPlan() const { return flown_ ? *flown_ : plan(); }
  /// In the air, as in the briefing.
  [[nodiscard]] const Vec3& start() const { return start_; }
  [[nodiscard]] Setpoint setpoint(Tick now) const { return plan().flownAt(now).at(now); }
  /// Where a trajectory planned now would begin.
  [[nodiscard]] Setpoint nextStart(Tick now) const { return setpoint(nextStartTime(now)); }
  [[nodiscard]] Tick nextStartTime(Tick now) const { return gate_.nextStartTime(now); }
  /// What a trajectory planned now must keep.
  [[nodiscard]] const TrajectorySettings& settings() const { return gate_.planner().settings(); }
  [[nodiscard]] bool isPlanning() const { return plan().next.has_value(); }
  [[nodiscard]] bool isHovering(Tick now) const { return now >= plan().last().end(); }
  [[nodiscard]] Vec3 restingPlace() const { return plan().restingPlace(); }
  /// Still on the spot that it took on trust at the start.
  [[nodiscard]] bool isLaunching() const { return launch_ == Launch::kLeaving; }
  /// Its sensor shows the same at every heading, so it ignores those that it is asked for.
  [[nodiscard]] bool holdsYaw() const { return holds_yaw_; }
  [[nodiscard]] bool distrustsMap() const { return gate_.staleSpace().has_value(); }
  /// The room that it needs where it does not look. Zero on an exact pose.
  [[nodiscard]] double blindBerth() const {
    return distrustsMap() ? settings().safety.clearance + gate_.staleSpace()->margin : 0.0;
  }
  /// There, no room makes up for not looking.
  [[nodiscard]] bool doubtsMapAround(const Vec3& place) const {
    return distrustsMap() && gate_.staleSpace()->isDoubtfulAround(place);
  }
  [[nodiscard]] bool isOverFloor() const { return gate_.isOverFloor(); }
  [[nodiscard]] bool isHalted() const { return duty_ != Duty::kWorking; }
  [[nodiscard]] double maxPathLength() const { return params_.trajectory.max_length; }
  /// The top speed of or near a drone whose radio has failed.
  [[nodiscard]] double muteSpeed() const { return params_.mute_speed; }
  [[nodiscard]] double separation() const { return settings().safety.separation; }
  /// The other drones that the next trajectory could meet.
  [[nodiscard]] std::vector<const Neighbour*> neighbours(Tick now) const {
    return gate_.hazards(now).neighbours;
  }
  [[nodiscard]] std::vector<const FlightPlan*> neighbourPlans(Tick now) const {
    return gate_.hazards(now).neighbourPlans();
  }
  [[nodiscard]] std::vector<Vec3> hoveringUnheard() const { return airspace_.hoveringUnheard(); }
  /// Whether the plan in hand has become unsafe, or was withdrawn.
  [[nodiscard]] bool needsReplan() const { return gate_.needsReplan(); }
  [[nodiscard]] bool isOffCourse() const { return gate_.isOffCourse(); }
  [[nodiscard]] int uncheckedManoeuvres() const { return gate_.uncheckedManoeuvres(); }

  // These three are for a drone whose pose is estimated.
  void distrustMap(StaleSpace stale) { gate_.distrustMap(std::move(stale)); }
  /// `frame` now leads from the odometry's to the map's, in which the start seems to be at `start`.
  void moveFrame(const LevelTransform& frame, const Vec3& start);
  /// `frame` leads from the teammate's odometry to the map, and may be off by `doubt` metres.
  void placeTeammate(int drone, const LevelTransform& frame, double doubt) {
    airspace_.place(drone, frame, doubt);
  }

  void receive(Tick now, const Datagram& datagram, Outbox& outbox);
  /// Begins a frame. `map_lost_space` says that some voxel is no longer free. The detections of
  /// other drones are in the body frame.
  void advance(Tick now, const VehicleState& estimate, bool map_lost_space,
               std::span<const Vec3> detections = {});
  /// Returns whether a safe trajectory along the path was found.
  bool fly(Tick now, Polyline path, double goal_yaw, const std::optional<Vec3>& look_at);
  /// The unseen place that barred the last such path, if one did.
  [[nodiscard]] const std::optional<Vec3>& blindSpot() const { return blind_spot_; }
  bool fly(Tick now, const Manoeuvre& manoeuvre);
  /// For the way home: takes the space around the start on trust again.
  void trustLaunchPad();
  /// From a hover at the start, down to `stand`. Returns whether the way is free of teammates.
  bool land(Tick now, const Vec3& stand) { return gate_.land(now, stand); }
  void brake(Tick now) { gate_.stop(now, !isHalted()); }
  /// From now on the drone can only stop and hold its position.
  void halt() { duty_ = std::max(duty_, Duty::kHalting); }
  void loseRadio() { airspace_.radio().noteFailure(); }
  void requestWay(std::optional<WayRequest> request);
  [[nodiscard]] const std::optional<WayRequest>& wayRequest() const { return request_; }
  /// Ends a frame: averts a conflict that is near and unresolved, and broadcasts the plan.
  void commit(Tick now, Outbox& outbox);

 private:
  enum class Duty : std::uint8_t {
    kWorking,
    kHalting,  ///< Has failed, and has yet to begin its stop.
    kHalted,   ///< Its plan is its last.
  };
  enum class Launch : std::uint8_t { kLeaving, kAway, kComingBack };

  [[nodiscard]] double topSpeed(Tick now) const;
  /// If the gate is closed, the drone brakes.
  bool readyToPlan(Tick now);
  bool flyBy(Tick now, const TrajectoryPlanner& planner, const TrajectoryRequest& request);
  void announce(Tick now, Outbox& outbox);

  const PeerTable& peers_;
  DistanceField& field_;
  ModuleTimes& times_;
  Limits limits_;
  PilotParams params_;
  bool holds_yaw_;
  Airspace airspace_;
  SafetyGate gate_;
  PlanBeacon beacon_;
  int announced_revision_ = 0;
  LevelTransform frame_;
  /// Empty while the two frames are one.
  std::optional<FlightPlan> flown_;
  Vec3 start_;
  Box launch_pad_;
  Launch launch_ = Launch::kLeaving;
  std::optional<Vec3> blind_spot_;
  /// Until the first frame, for a drone on a floor.
  std::optional<Vec3> climb_to_;
  std::optional<WayRequest> request_;
  Duty duty_ = Duty::kWorking;
};

}  // namespace racer
