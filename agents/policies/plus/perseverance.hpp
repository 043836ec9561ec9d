#pragma once

#include "agents/policies/plus/plus_params.hpp"
#include "planning/frontiers/visit_worth.hpp"
#include "planning/zones/course.hpp"

namespace racer {

/// Decides when to give up: on a place, and on the rest of the mission.
class Perseverance {
 public:
  Perseverance(const VisitWorth& worth, const FieldOfView& view, const Box& box,
               const PerseveranceParams& params)
      : worth_(worth),
        range_(view.localRange()),
        swath_(swathOf(view, box)),
        params_(checked(params)) {}

  /// The drone's own sensor has shown so many new cubic metres.
  void noteYield(double volume);
  /// The drone begins afresh, after a pause or a place given up.
  void restart() { deadline_.reset(); }
  /// Once a frame, on the way to `gate`. It bounds every kind of stall, and wavering too.
  bool isFruitless(Tick now, const Course::Gate& gate, double speed);
  /// Whether the drone has long looked round `gate` while the team's map hardly grew. So many cubic
  /// metres may be hidden behind it.
  [[nodiscard]] bool isBarren(const Vec3& gate, double hidden) const {
    return worth_.isBarren(gate, hidden > worth_.mayStayUnseen());
  }

  /// Before each step of rollouts, with the way to the gate and the metres of flight that it takes
  /// to see along it. True if rollouts have only crept into a blind cone, and shown little. Time
  /// spent otherwise counts as blind, so that one bout of scouting follows another.
  bool shouldScout(Tick now, const Vec3& way, double glide);

  /// The cubic metres that must be within reach for the drone to go on.
  double leastToGoOnFor();
  /// Stops are measured by the cubic metres that they hide.
  void notePlan(Tick now, double largest_stop, bool is_at_work);
  /// Whether the stop is small, and such have long kept the drone busy while the team's map hardly
  /// grew. In a large scene they never run out.
  [[nodiscard]] bool isTiredOf(double stop) const { return is_tired_ && isSmall(stop); }

 private:
  [[nodiscard]] bool isSmall(double stop) const;

  const VisitWorth& worth_;
  double range_;
  double swath_;
  PerseveranceParams params_;

  /// Since the last fruit.
  double yield_ = 0.0;
  int postponements_ = 0;
  /// By when it should have the next, on its way to this gate.
  std::optional<Tick> deadline_;
  Vec3 deadline_for_ = Vec3::Zero();

  /// When the way last lay in view, or scouting was last weighed, and the yield since.
  Tick sighted_at_ = 0;
  double blind_yield_ = 0.0;

  /// The cubic metres to which the whole map last grew by much, and the time near gates since.
  double grown_to_ = 0.0;
  Tick looked_ = 0;
  Tick checked_at_ = 0;

  /// Rises with the time spent on small stops, and falls as the map grows. The drone is tired from
  /// when it passes 1 until it is 0 again.
  double fatigue_ = 0.0;
  double most_free_ = 0.0;
  Tick looked_since_plan_ = 0;
  double flown_ = 0.0;
  std::optional<Tick> planned_at_;
  bool is_tired_ = false;
};

}  // namespace racer
