#pragma once

#include "agents/policies/plus/plus_params.hpp"
#include "agents/safety/pilot.hpp"
#include "coordination/coordinator.hpp"
#include "coordination/regions/itinerary.hpp"
#include "planning/gain/rollout_search.hpp"

namespace racer {

/// Follows an itinerary at one flight level, and flies for what the camera will see on the way.
class GainFlight {
 public:
  GainFlight(const Onboard& onboard, Pilot& pilot, const PlusParams& params);

  void receive(Tick now, const Datagram& datagram) { itinerary_.board().receive(now, datagram); }
  /// Once a frame: keeps the itinerary up to date, and announces it.
  void update(Tick now, std::span<const BlockChange> changes, Outbox& outbox);
  /// Once a frame, unless the pilot is busy. Returns whether it is in command of the drone.
  bool step(Tick now);

  [[nodiscard]] bool isInCommand() const { return in_command_; }
  [[nodiscard]] std::vector<Vec3> route() const;
  [[nodiscard]] std::optional<Vec3> nextStop() const;

 private:
  [[nodiscard]] bool hasWork() const;
  [[nodiscard]] double height() const;
  bool fly(Tick now);
  std::optional<Rollout> search(Tick now, const Setpoint& from);
  void noteProgress(Tick now, double length_to_stop);
  void rest(Tick now);

  Onboard onboard_;
  Pilot& pilot_;
  PlusParams params_;
  ColumnMap columns_;
  Outlook outlook_;
  Itinerary itinerary_;
  int level_;
  std::optional<Tick> itinerary_due_;

  bool in_command_ = false;
  std::optional<Rollout> flown_;
  std::vector<Vec2> refused_;
  Tick tried_at_ = kLongAgo;
  Tick flown_at_ = kLongAgo;
  Tick moved_at_ = kLongAgo;
  /// By when it should have seen something new.
  Tick deadline_ = kLongAgo;
  Tick resting_until_ = kLongAgo;
  int rests_ = 0;
  /// Voxels that became known nearby, since the deadline was set and since the last rest.
  int revealed_ = 0;
  int revealed_since_rest_ = 0;
};

}  // namespace racer
