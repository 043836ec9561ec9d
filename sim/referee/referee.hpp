#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/clock.hpp"
#include "mapping/grid/occupancy_map.hpp"
#include "sim/referee/coverage.hpp"
#include "sim/referee/flight_monitor.hpp"
#include "sim/referee/mission_result.hpp"
#include "sim/referee/pose_errors.hpp"

namespace racer {

enum class Ending : std::uint8_t { kNotYet, kAllFinished, kTimeLimit, kInterrupted };

/// Judges a mission from the true world and the flown states. No drone can read it.
class Referee {
 public:
  /// The drones are at `starts` at tick 0. The world must outlive the referee.
  Referee(const World& world, std::span<const Viewpoint> starts, double body_radius);

  /// Moves on one tick, to the drones' new states.
  void observe(std::span<const VehicleState> states);
  /// Credits what a camera saw at the present tick; see `coverage().sight`.
  void credit(std::span<const Sighting> sightings);
  /// Notes whether a drone now stands still by its own decision.
  void noteFinished(int drone, bool finished);
  /// A drone says that it has come home. That counts if it is near its start.
  void noteHome(int drone);
  /// Nobody waits for a dead or frozen drone, and a dead one is out of the air.
  void noteFailure(int drone, FailureKind kind);
  PoseErrors& poseErrors() { return pose_errors_; }

  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  [[nodiscard]] const std::vector<Event>& events() const { return events_; }
  [[nodiscard]] bool canWork(int drone) const { return drones_[drone].canWork(); }
  [[nodiscard]] bool cameHome(int drone) const { return drones_[drone].home_time.has_value(); }
  /// Of the drones that can still work.
  [[nodiscard]] bool allFinished() const;
  /// The whole team's, so far.
  [[nodiscard]] double pathLength() const;
  /// Of the map that holds most of the observable space as free, among the drones that still work.
  /// There is one map for each drone.
  [[nodiscard]] std::optional<MapScore> scoreMaps(std::span<const OccupancyMap* const> maps) const;
  /// All that the flown states tell.
  [[nodiscard]] MissionResult result(Ending ending) const;

 private:
  struct Record {
    FlightMonitor flight;
    std::optional<double> finish_time{};
    std::optional<double> home_time{};
    std::optional<double> path_when_explored{};
    std::optional<FailureKind> failure{};

    [[nodiscard]] bool inTheAir() const { return failure != FailureKind::kDead; }
    [[nodiscard]] bool canWork() const { return inTheAir() && failure != FailureKind::kFrozen; }
  };

  [[nodiscard]] std::optional<double> timeAllWereHome() const;
  void checkSeparation(std::span<const VehicleState> states);

  const World* world_;
  double body_radius_;
  Tick now_ = 0;
  Coverage coverage_;
  PoseErrors pose_errors_;
  std::vector<Record> drones_;
  std::vector<Event> events_;
  std::optional<double> time_to_95_;
  std::optional<double> time_to_98_;
  std::optional<double> time_to_99_;
  double min_squared_separation_ = kUnlimited;
  int contacts_between_drones_ = 0;
  std::vector<std::pair<int, int>> touching_;  // sorted
};

}  // namespace racer
