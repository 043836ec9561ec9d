#pragma once

#include "agents/safety/pilot.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {

inline constexpr Tick kFlyerFrame = kTicksPerSecond / 10;

/// Of about the default detector's size.
inline Vec3 detectorNoise(Random& random) {
  return randomPoint(random, {Vec3::Constant(-0.017), Vec3::Constant(0.017)});
}

inline Briefing briefingFor(int id, const Room& room, const std::vector<Vec3>& starts) {
  Briefing briefing{id, room.map.grid().bounds(), {}};
  for (const Vec3& start : starts) briefing.starts.push_back({start, 0.0});
  return briefing;
}

/// A drone that knows its map, and follows its plan exactly.
struct Flyer {
  Flyer(const Briefing& briefing, Room& room, const Limits& limits = {})
      : peers(briefing.id, briefing.teamSize(), 1.0),
        pilot(briefing, peers, room.field, times, limits, {}) {}

  [[nodiscard]] Vec3 positionAt(Tick now) const { return pilot.setpoint(now).position; }

  /// Begins a frame, in which it sees drones at `others` and finds itself `error` off its plan.
  void look(Tick now, std::vector<Vec3> others = {}, const Vec3& error = Vec3::Zero()) {
    const Vec3 position = positionAt(now) + error;
    for (Vec3& other : others) other -= position;
    peers.advance(now);
    pilot.advance(now, {{position}, pilot.setpoint(now).velocity}, true, others);
  }
  bool flyStraight(Tick now, const Vec3& goal) {
    return pilot.fly(now, {pilot.nextStart(now).position, goal}, 0.0, std::nullopt);
  }
  void hear(Tick now, const Outbox& datagrams) {
    for (const Datagram& datagram : datagrams) pilot.receive(now, datagram, outbox);
  }

  ModuleTimes times;
  PeerTable peers;
  Pilot pilot;
  Outbox outbox;
};

}  // namespace racer
