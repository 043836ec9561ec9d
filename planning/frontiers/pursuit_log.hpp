#pragma once

#include <map>
#include <optional>

#include "core/clock.hpp"
#include "planning/frontiers/cluster.hpp"

namespace racer {

/// What has come of a drone's attempts at one cluster.
struct Pursuit {
  /// A cluster that cannot be seen or reached rests until this time.
  Tick resting_until = kLongAgo;
  int rests = 0;
  /// How much longer the drone will pursue it. Set when it becomes the target.
  std::optional<Tick> time_left;
  /// How often the drone has turned to it from another target.
  int adoptions = 0;
  /// Flights to it that revealed nothing.
  int wasted_flights = 0;
  /// Its size when these counts began, which may have been in a cluster that it replaced.
  int first_voxel_count = 0;
};

/// A drone's record with the clusters that it has tried.
class PursuitLog {
 public:
  /// Begins a record if there is none.
  Pursuit& of(const Cluster& cluster);

  [[nodiscard]] bool isResting(const Cluster& cluster, Tick now) const;
  [[nodiscard]] int wastedFlights(const Cluster& cluster) const;
  /// Drops a cluster that cannot be seen or reached, for twice as long each time. The way to it may
  /// open as the map grows, so its viewpoints and links are forgotten.
  void rest(Cluster& cluster, Tick now);
  /// Records a flight that failed or revealed nothing.
  void wasteFlight(Cluster& cluster, Tick now);
  /// Ends every rest, and returns whether there was one.
  bool wakeAll(Tick now);

  // A frontier update retires the clusters that changed, and then admits those that replace them.
  void retire(const Cluster& cluster);
  void admit(const Cluster& cluster);
  void forgetRetired() { retired_.clear(); }

 private:
  struct Retired {
    Vec3 centroid;
    Pursuit pursuit;
  };

  std::map<std::int64_t, Pursuit> pursuits_;  // by cluster id
  std::vector<Retired> retired_;
};

}  // namespace racer
