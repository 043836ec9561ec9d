#pragma once

#include "agents/safety/airspace.hpp"
#include "agents/safety/evasion.hpp"

namespace racer {

/// Holds the flight plan, and is the only way to change it. It admits trajectories that keep the
/// limits and their distances and end in a hover, so whatever fails next, the plan in hand is safe
/// to finish. When that plan becomes unsafe and nothing passes, it flies the least harmful motion.
class SafetyGate {
 public:
  /// A new trajectory begins `planning_ticks` after the frame that makes it.
  SafetyGate(const Viewpoint& start, DistanceField& field, const Airspace& airspace,
             const TrajectoryPlanner& planner, Tick planning_ticks);

  [[nodiscard]] const FlightPlan& plan() const { return plan_; }
  /// Rises with every change of the plan.
  [[nodiscard]] int revision() const { return revision_; }
  [[nodiscard]] Tick nextStartTime(Tick now) const { return now + planning_ticks_; }
  /// Its settings are those that a new trajectory must keep: wider distances while the drone is off
  /// its plan, and the top speed of this frame.
  [[nodiscard]] const TrajectoryPlanner& planner() const { return tightened_; }
  [[nodiscard]] Hazards hazards(Tick now) const;
  /// Whether the plan in hand has become unsafe, or was withdrawn.
  [[nodiscard]] bool needsReplan() const {
    return conflict_.has_value() || crosses_guess_ || state_ == State::kWithdrawn;
  }
  [[nodiscard]] bool isStopping(Tick now) const {
    return state_ == State::kBraking || state_ == State::kDodging || now >= plan_.last().end();
  }
  /// On its way up from a floor or down to it, or landed. It can then do nothing else.
  [[nodiscard]] bool isOverFloor() const {
    return state_ == State::kTakingOff || state_ == State::kLanding;
  }
  /// False over a floor, during a dodge, and while the drone is too fast or too far off its plan
  /// for a new one.
  [[nodiscard]] bool isOpen(Tick now) const;
  [[nodiscard]] bool isOffCourse() const;
  /// As in `Hazards`.
  [[nodiscard]] double lateness() const;
  /// Each emergency in which nothing passed counts once.
  [[nodiscard]] int uncheckedManoeuvres() const { return unchecked_; }

  void distrustMap(StaleSpace stale) { stale_ = std::move(stale); }
  [[nodiscard]] const std::optional<StaleSpace>& staleSpace() const { return stale_; }
  /// The map's frame has moved, and the drone with it. That is no change of the plan.
  void moveBy(const LevelTransform& step) { plan_.moveBy(step); }

  /// What may have made the plan unsafe since the last frame.
  struct News {
    bool map = false;
    bool teammates = false;
  };
  /// Begins a frame, and checks the plan in hand again.
  void advance(Tick now, const Vec3& estimated_position, double top_speed, const News& news);
  /// Flies the trajectory if it passes. It must begin at `nextStartTime`.
  bool submit(Tick now, Trajectory trajectory);
  /// These two fly between a stand and the start above it, which the map cannot vouch for and the
  /// briefing does. Both begin in a hover. A landing waits for its teammates to leave room.
  void takeOff(Tick now, const Vec3& start);
  bool land(Tick now, const Vec3& stand);
  /// Brakes as soon as that is safe. With `may_leave_path` it can dodge to do so.
  void stop(Tick now, bool may_leave_path);
  /// Ends a frame: stops if the plan in hand cannot wait for a new one, and says whether it had to.
  bool avertDanger(Tick now, bool may_leave_path);
  /// Takes back a trajectory that has not begun, if only that conflicts with the teammate's plan.
  void withdrawFor(Tick now, const FlightPlan& teammate);

 private:
  enum class State : std::uint8_t {
    kFlying,
    kWithdrawn,  ///< Back on its old trajectory, until the end of the next frame.
    kBraking,
    kDodging,
    kTakingOff,
    kLanding,
  };

  [[nodiscard]] Trajectory straightTo(Tick now, const Vec3& place) const;
  void followTrackingError(Tick now, const Vec3& estimated_position);
  [[nodiscard]] std::optional<Tick> firstConflict(Tick now, const News& news) const;
  void escape(Tick now, bool may_leave_path);
  void adopt(Trajectory trajectory, State state);

  DistanceField& field_;
  const Airspace& airspace_;
  TrajectoryPlanner nominal_;
  TrajectoryPlanner tightened_;
  std::optional<StaleSpace> stale_;
  Tick planning_ticks_;
  Tick frame_ticks_ = 0;
  Tick advanced_at_ = 0;

  FlightPlan plan_;
  State state_ = State::kFlying;
  int revision_ = 0;
  std::optional<Tick> conflict_;
  /// The plan crosses the guessed flight of an uncooperative drone.
  bool crosses_guess_ = false;
  /// The distance from the plan, held at its peak and fading.
  double tracking_error_ = 0.0;
  double margin_ = 0.0;
  Tick dodge_start_ = kLongAgo;
  Tick unchecked_at_ = kLongAgo;
  int unchecked_ = 0;
};

}  // namespace racer
