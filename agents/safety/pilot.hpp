#pragma once

#include "agents/comms/plan_beacon.hpp"
#include "agents/safety/airspace.hpp"
#include "core/module_times.hpp"
#include "planning/trajectory/manoeuvre.hpp"
#include "planning/trajectory/trajectory_planner.hpp"

namespace racer {

struct PilotParams {
  double planning_time = 0.1;
  double deaf_speed = 0.75;
  TrajectoryParams trajectory;
  SafetyParams safety;

  void declare(ParameterList& list) {
    list.add("replan.planning_time", planning_time, "s", {0.02, 1},
             "Simulated time that a plan takes, during which the drone flies on");
    list.add(
        "safety.deaf_speed", deaf_speed, "m/s", {0.2, 5},
        "Highest speed without a working radio, low enough to stop for a drone round a corner");
    list.group("trajectory", trajectory);
    list.group("safety", safety);
  }
};

/// The safety layer. It flies only checked trajectories, each ending in a hover in known free
/// space, so whatever fails next, the plan in hand is safe to finish.
class Pilot {
 public:
  Pilot(const Briefing& briefing, DistanceField& field, ModuleTimes& times, const Limits& limits,
        const PilotParams& params, const RadioSavings& savings = {});

  [[nodiscard]] Setpoint setpoint(Tick now) const { return plan_.flownAt(now).at(now); }
  /// Where a trajectory planned now would begin.
  [[nodiscard]] Setpoint nextStart(Tick now) const { return setpoint(now + planning_ticks_); }
  [[nodiscard]] Tick nextStartTime(Tick now) const { return now + planning_ticks_; }
  /// What a trajectory planned now must keep.
  [[nodiscard]] const TrajectorySettings& settings() const { return planner().settings(); }
  [[nodiscard]] const FlightPlan& plan() const { return plan_; }
  [[nodiscard]] bool isPlanning() const { return plan_.next.has_value(); }
  [[nodiscard]] bool isHovering(Tick now) const { return now >= plan_.last().end(); }
  [[nodiscard]] Vec3 restingPlace() const { return plan_.restingPlace(); }
  /// Still on the spot that it took on trust at the start.
  [[nodiscard]] bool isLaunching() const { return launch_pad_.has_value(); }
  [[nodiscard]] double maxPathLength() const { return params_.trajectory.max_length; }
  [[nodiscard]] double separation() const { return params_.safety.separation; }
  /// The teammates that the next trajectory could meet.
  [[nodiscard]] std::vector<const Neighbour*> neighbours(Tick now) const;
  [[nodiscard]] std::vector<const FlightPlan*> neighbourPlans(Tick now) const;

  void receive(Tick now, const Datagram& datagram, Outbox& outbox);
  /// Begins a frame. `map_lost_space` says that some voxel is no longer free. The
  /// detections of other drones are in the world frame.
  void advance(Tick now, const VehicleState& estimate, bool map_lost_space,
               std::span<const Vec3> detections = {});
  /// Whether the plan in hand has become unsafe, or was withdrawn.
  [[nodiscard]] bool needsReplan() const {
    return conflict_.has_value() || crosses_stranger_ || withdrawn_;
  }
  /// Returns whether a safe trajectory along the path was found.
  bool fly(Tick now, Polyline path, double goal_yaw, const std::optional<Vec3>& look_at);
  bool fly(Tick now, const Manoeuvre& manoeuvre);
  void brake(Tick now);
  /// Each frame of a drone that can only hold its position.
  void halt(Tick now);
  void loseRadio() { airspace_.radio().noteFailure(); }
  void requestWay(std::optional<WayRequest> request);
  [[nodiscard]] const std::optional<WayRequest>& wayRequest() const { return request_; }
  /// Ends a frame: averts a conflict that is near and unresolved, and broadcasts the plan.
  void commit(Tick now, Outbox& outbox);

 private:
  enum class Others : std::uint8_t { kHeard, kStrangers };

  [[nodiscard]] const TrajectoryPlanner& planner() const {
    return airspace_.radio().isMute() ? deaf_planner_ : planner_;
  }
  /// False if the drone must first finish a dodge, or slow down.
  bool readyToPlan(Tick now);
  bool adoptIfSuited(Tick now, std::optional<Trajectory> trajectory);
  [[nodiscard]] bool suitsStrangers(Tick now, const FlightPlan& plan) const;
  void keepStrangerRules(Tick now);
  void avertConflict(Tick now);

  void announce(Tick now, Outbox& outbox);
  void adopt(Trajectory trajectory);
  [[nodiscard]] std::optional<Tick> firstConflictWith(Tick now, Others others) const;

  int id_;
  DistanceField& field_;
  ModuleTimes& times_;
  Limits limits_;
  PilotParams params_;
  Tick planning_ticks_;
  TrajectoryPlanner planner_;
  TrajectoryPlanner deaf_planner_;
  TeamClock clock_;
  Airspace airspace_;
  PlanBeacon beacon_;
  FlightPlan plan_;
  std::optional<Box> launch_pad_;
  std::optional<WayRequest> request_;
  std::optional<Tick> conflict_;
  Tick advanced_at_ = 0;
  Tick frame_ticks_ = 0;
  Tick dodging_until_ = kLongAgo;
  bool halted_ = false;
  bool crosses_stranger_ = false;
  bool withdrawn_ = false;
  bool braking_ = false;
};

}  // namespace racer
