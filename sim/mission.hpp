#pragma once

#include <memory>
#include <span>
#include <vector>

#include "agents/agent.hpp"
#include "scenes/scene.hpp"
#include "sim/mission_params.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

/// False for a central method with a finite range. Throws InputError for an unknown method.
bool methodSuitsRadio(const MissionParams& params);

/// One flight of a team, with a drone at each of the scene's starts.
class Mission {
 public:
  /// Throws InputError for a parameter out of range, an unknown or unsuited method, or an airframe
  /// that cannot fly its limits.
  Mission(const Scene& scene, const MissionParams& params);
  Mission(Mission&&) noexcept;
  Mission& operator=(Mission&&) noexcept;
  ~Mission();

  /// Advances one camera frame. Does nothing once `done()`.
  void step();
  /// Ends the run here, as `interrupted`. Call it between steps, not from a signal handler.
  void interrupt();

  /// Shows `observer` every routing problem that a drone solves, from the thread that solves it.
  void observeRouting(const Router::Observer& observer);

  [[nodiscard]] bool done() const;
  /// Simulated seconds so far.
  [[nodiscard]] double time() const;
  /// `max_time`, or what it was scaled to.
  [[nodiscard]] double timeLimit() const;
  [[nodiscard]] double coverage() const;
  /// The true state of each drone.
  [[nodiscard]] std::span<const VehicleState> states() const;
  /// For display. Its times are those of its own clock, which `clockLead` is ahead.
  [[nodiscard]] const Agent& agent(int drone) const;
  [[nodiscard]] Tick clockLead(int drone) const;
  /// Whether the two could hear each other now, packet loss aside.
  [[nodiscard]] bool linked(int one, int other) const;
  /// The failures and collisions so far, in order.
  [[nodiscard]] const std::vector<Event>& events() const;
  /// What the drones believe between them. A voxel that any of them holds occupied is occupied.
  /// Estimated poses would double its walls, so there it is the map of the drone that knows most.
  [[nodiscard]] OccupancyMap teamMap() const;
  /// For pictures of the true world: unknown where nobody has looked. On exact poses, the team's
  /// map.
  [[nodiscard]] OccupancyMap seenMap() const;
  /// From the start to the present; empty unless `record` is set.
  [[nodiscard]] const std::vector<Snapshot>& recording() const;
  /// The metrics so far; final once `done()`.
  [[nodiscard]] MissionResult result() const;

 private:
  class Run;
  std::unique_ptr<Run> run_;
};

}  // namespace racer
