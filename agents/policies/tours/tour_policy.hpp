#pragma once

#include "agents/policies/navigator.hpp"
#include "agents/policies/plus/gain_flight.hpp"
#include "coordination/coordinator.hpp"
#include "planning/tours/tour_planner.hpp"

namespace racer {

struct ReplanParams {
  double seen_share = 0.25;
  double min_interval = 0.2;
  double max_interval = 0.4;
  double patience = 8.0;

  void declare(ParameterList& list) {
    list.add("seen_share", seen_share, "", {0.01, 1},
             "A drone plans anew when this share of its target cluster has been seen");
    list.add("min_interval", min_interval, "s", {0, 10}, "Least time between two tours");
    list.add("max_interval", max_interval, "s", {0.1, 60}, "Most time between two tours");
    list.add(
        "patience", patience, "s", {1, 600},
        "A drone drops a target that it has pursued for this much longer than the way should take");
  }
};

/// A drone's state machine: when to plan, what to do when a plan fails, and when it has finished.
class TourPolicy {
 public:
  /// A `sweeper`, if there is one, flies the drone for as long as it finds work.
  TourPolicy(const Onboard& onboard, Coordinator& coordinator, TourPlanner& tours, Pilot& pilot,
             GainFlight* sweeper, const ReplanParams& params);

  /// Once a frame.
  void step(Tick now, bool reassigned);

  [[nodiscard]] DroneStatus status(const Setpoint& state) const;
  /// It has looked for work and found none.
  [[nodiscard]] bool isIdle() const { return state_ == State::kIdle && !reassigned_; }

 private:
  enum class State : std::uint8_t {
    kChoosing,       ///< Needs a goal.
    kFlying,         ///< Follows a trajectory towards its goal.
    kSweeping,       ///< Flies for what it sees on the way.
    kStuck,          ///< Has a goal, but no trajectory to it.
    kLookingAround,  ///< Turns on its start, since it has seen no way out yet.
    kIdle,
  };

  [[nodiscard]] bool tourIsDue(Tick now) const;
  [[nodiscard]] double seenShare() const;
  Cluster* clusterWithId(std::int64_t id);
  Cluster* target() { return goal_ ? clusterWithId(goal_->cluster_id) : nullptr; }
  void dropFruitlessGoal(Tick now);
  bool sweep(Tick now);
  void planTour(Tick now);
  void runOutOfWork(Tick now);
  bool retryRestingClusters(Tick now);
  void flyToGoal(Tick now);

  Belief& belief_;
  Coordinator& coordinator_;
  TourPlanner& tours_;
  Pilot& pilot_;
  GainFlight* sweeper_;
  Navigator navigator_;
  Limits limits_;
  ReplanParams params_;

  State state_ = State::kChoosing;
  std::optional<Goal> goal_;
  Navigator::Outcome outcome_ = Navigator::Outcome::kNoPath;
  Tick toured_at_ = kLongAgo;
  Tick moved_at_ = 0;
  Tick stepped_at_ = 0;
  Tick tried_at_ = kLongAgo;

  bool reassigned_ = false;
  bool flew_since_retry_ = false;
  int turns_on_start_ = 0;
};

}  // namespace racer
