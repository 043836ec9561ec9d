#pragma once

#include "agents/policies/plus/plus_params.hpp"
#include "agents/policies/policy.hpp"
#include "planning/gain/rollout_search.hpp"

namespace racer {

/// Follows a course, and flies for what the sensor will see on the way.
class GainFlight {
 public:
  GainFlight(const Cockpit& cockpit, CellMap& cells, const Itinerary& itinerary,
             const PlusParams& params);

  /// The cells round the drone that a rollout could see.
  [[nodiscard]] Box areaInSight(Tick now) const;

  void begin(Tick now);
  /// Once a frame after that. Returns false when it gets nowhere.
  bool step(Tick now, const Course& course);
  /// The drone's own sensor has shown so many new cubic metres.
  void noteYield(Tick now, double volume);

 private:
  void fly(Tick now, const Course& course);
  std::optional<Rollout> search(Tick now, const Course& course);

  const Onboard& onboard_;
  Pilot& pilot_;
  CellMap& cells_;
  const Itinerary& itinerary_;
  const PlusParams& params_;
  Outlook outlook_;

  std::optional<Rollout> flown_;
  std::vector<Vec3> refused_;
  Tick flown_at_ = kLongAgo;
  Tick moved_at_ = kLongAgo;
  /// When a rollout that was flown last promised anything.
  Tick hopeful_at_ = kLongAgo;
  /// When and where it last saw something new, or got further along its course.
  Tick advanced_at_ = kLongAgo;
  Vec3 advanced_to_ = Vec3::Zero();
  double yield_ = 0.0;
};

}  // namespace racer
