#pragma once

#include "experiments/replay/map_history.hpp"
#include "experiments/replay/shape_history.hpp"
#include "scenes/world/world.hpp"
#include "sim/mission.hpp"

namespace racer {

inline constexpr int kReplayFramesPerSecond = 10;
/// Between the points of a recorded plan.
inline constexpr Tick kReplayPlanStep = kTicksPerSecond / 4;

/// The sides of the cubes in which maps are kept, in voxels.
struct MapDetail {
  int obstacles = 1;
  int seen = 2;
};

/// The finest at which that many maps keep a replay small and quick to draw.
MapDetail detailFor(const World& world, int maps);

/// Watches a mission between its steps, and keeps what the drones believe and decide.
class Recorder {
 public:
  struct MapRecord {
    explicit MapRecord(const MapDetail& detail) : obstacles(detail.obstacles), seen(detail.seen) {}

    MapHistory obstacles;
    /// Free or occupied.
    MapHistory seen;
  };
  struct DroneRecord {
    MapRecord map;
    /// Tagged with the millisecond of the first point.
    ShapeHistory plans;
    /// Two corners, tagged with the owner.
    ShapeHistory cells;
    ShapeHistory coverage_paths;
    ShapeHistory frontiers;
    /// No points, tagged with a teammate of a higher number.
    ShapeHistory links;
    /// One empty shape while the drone has finished.
    ShapeHistory rests;
    int exchanges = 0;
  };
  /// Work changed hands between two drones.
  struct Exchange {
    double time = 0.0;
    int one = 0;
    int other = 0;
  };

  /// Maps that move with an estimate change much more, and are kept more coarsely.
  Recorder(const World& world, int drones, bool maps_move);

  /// Call it after every step.
  void record(const Mission& mission);

  [[nodiscard]] int lastFrame() const { return frame_; }
  [[nodiscard]] const MapRecord& teamMap() const { return team_map_; }
  [[nodiscard]] const std::vector<DroneRecord>& drones() const { return drones_; }
  [[nodiscard]] const std::vector<Exchange>& exchanges() const { return exchanges_; }

 private:
  void recordMaps(const Mission& mission);
  void recordPlan(const Mission& mission, int id);
  void recordDecisions(const Mission& mission, int id, bool surveys);
  void recordLinks(const Mission& mission, int id);
  void noteExchange(const Exchange& exchange);

  MapRecord team_map_;
  std::vector<DroneRecord> drones_;
  std::vector<Exchange> exchanges_;
  int frame_ = 0;
  int next_survey_ = 0;
};

}  // namespace racer
