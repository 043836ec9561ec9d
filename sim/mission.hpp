#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "agents/agent.hpp"
#include "scenes/scene.hpp"
#include "sim/mission_result.hpp"
#include "sim/radio.hpp"

namespace racer {

struct MissionParams {
  AgentParams agent;
  RadioParams radio;
  double max_time = 0.0;

  std::string method = "racer";
  std::uint64_t seed = 1;
  /// 0 uses all cores. Never changes a result.
  int threads = 0;
  /// Keep a Snapshot every 0.1 s. Never changes a result.
  bool record = false;

  void declare(ParameterList& list) {
    agent.declare(list);
    list.group("radio", radio);
    list.add("max_time", max_time, "s", {0, 1e6},
             "Limit on simulated time; 0 scales it with the scene");
  }
};

/// False for a central method with a finite range. Throws InputError for an unknown method.
bool methodSuitsRadio(const MissionParams& params);

/// One flight of a team, with a drone at each of the scene's starts.
class Mission {
 public:
  /// Throws InputError for a parameter out of range, or an unknown or unsuited method.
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
  /// What the drones believe between them. A voxel that any of them holds occupied is occupied.
  [[nodiscard]] OccupancyMap teamMap() const;
  /// From the start to the present; empty unless `record` is set.
  [[nodiscard]] const std::vector<Snapshot>& recording() const;
  /// The metrics so far; final once `done()`.
  [[nodiscard]] MissionResult result() const;

 private:
  class Run;
  std::unique_ptr<Run> run_;
};

}  // namespace racer
