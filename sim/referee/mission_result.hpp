#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/datagram.hpp"
#include "core/module_times.hpp"
#include "core/vehicle.hpp"
#include "sim/faults/failure.hpp"

namespace racer {

enum class Status : std::uint8_t { kComplete, kIncomplete, kTimeout, kCollision, kInterrupted };

inline std::string_view nameOf(Status status) {
  constexpr std::array<std::string_view, 5> kNames = {"complete", "incomplete", "timeout",
                                                      "collision", "interrupted"};
  return kNames[static_cast<std::size_t>(status)];
}

/// The coverage whose time ranks a run. A run that never gets there is censored.
inline constexpr double kExploredCoverage = 0.98;

/// The largest norms flown in any physics step.
struct Peaks {
  double speed = 0.0;
  double acceleration = 0.0;
  double yaw_rate = 0.0;
};

struct Traffic {
  std::int64_t datagrams = 0;
  std::int64_t bytes = 0;
};

/// Indexed as kMessageKindNames. A broadcast counts once, however many drones hear it.
using TrafficByKind = std::array<Traffic, kMessageKindNames.size()>;

struct DroneResult {
  /// Up to the mission's `exploration_time_s`, so the drones' paths add up to the team's.
  double path_length_m = 0.0;
  /// Up to the end of the run.
  double total_path_length_m = 0.0;
  /// When it last stopped by its own decision; empty if it was still at work at the end.
  std::optional<double> finish_time_s;
  /// When it was first back at its start, or had landed, after turning back.
  std::optional<double> home_time_s;
  bool landed = false;
  /// It turned back, and was not home at the end.
  bool missed_home = false;
  /// It was not home when its endurance ended, and fell out of the air.
  bool battery_empty = false;
  /// Infinity in a world without obstacles.
  double min_clearance_m = kUnlimited;
  Peaks peaks;
  bool left_box = false;
  std::int64_t bytes_sent = 0;
  int unchecked_manoeuvres = 0;
  /// At the end, it is waiting for its controller to bring it back to its plan.
  bool off_course = false;
  /// The gravest that befell it.
  std::optional<FailureKind> failure;
};

/// How well a drone's map matches the true world. Both are shares.
struct MapScore {
  /// Of the observable space, held as free.
  double recall = 0.0;
  /// Of the obstacles' surface, held as free.
  double false_free = 0.0;
  /// The same, with no obstacle within two voxels either.
  double false_free_offset = 0.0;
  /// That again, once the error of the team's common frame is taken out.
  double false_free_aligned = 0.0;
};

/// What a reader of the figures must know, although the run may be complete.
struct Warning {
  std::string_view code;
  std::string message;
};

/// A connected part of the observable space that nobody saw.
struct UnseenRegion {
  double volume_m3 = 0.0;
  /// A place in it, near its middle.
  Vec3 centre = Vec3::Zero();
  /// Why the drones left it.
  Warning reason;
};

/// The code of each doubt about the map.
inline constexpr std::string_view kDoubtfulMap = "doubtful_map";

/// The referee's verdict. docs/simulation.md defines each metric.
struct MissionResult {
  Status status = Status::kIncomplete;
  double observable_volume_m3 = 0.0;
  double coverage = 0.0;
  double mission_time_s = 0.0;
  double exploration_time_s = 0.0;
  std::optional<double> time_to_95_s;
  std::optional<double> time_to_98_s;
  std::optional<double> time_to_99_s;
  /// When the last drone came home; empty if a working one did not, or a battery ran empty.
  std::optional<double> home_time_s;
  double path_length_m = 0.0;
  double mission_path_length_m = 0.0;
  /// Of the best-informed drone that still works; empty if none does.
  std::optional<MapScore> map;
  /// The second is empty if no two drones were ever in contact.
  double absolute_position_rmse_m = 0.0;
  std::optional<double> relative_position_rmse_m;
  int unchecked_manoeuvres = 0;
  int collisions = 0;
  /// Infinity in a world without obstacles.
  double min_clearance_m = kUnlimited;
  /// Infinity for a single drone.
  double min_separation_m = kUnlimited;
  Peaks peaks;
  /// Whether any drone's centre was ever outside the box.
  bool left_box = false;
  std::vector<Warning> warnings;
  /// Only for a mission that has ended under 98%.
  std::vector<UnseenRegion> unseen;
  std::uint64_t digest = 0;
  TrafficByKind traffic{};
  std::vector<DroneResult> drones;
  /// Summed over the team. The only field that depends on the host.
  ModuleTimes times;
};

/// A drone's failure or, without one, its collision.
struct Event {
  double time = 0.0;
  int drone = 0;
  std::optional<FailureKind> failure;
};

/// The team at one instant of a recorded mission.
struct Snapshot {
  double time = 0.0;
  double coverage = 0.0;
  /// The whole team's, so far.
  double path_length_m = 0.0;
  std::int64_t bytes_sent = 0;
  std::vector<VehicleState> states;
  /// Where each takes itself to be. Empty if that is the truth.
  std::vector<Pose> estimates{};
};

}  // namespace racer
