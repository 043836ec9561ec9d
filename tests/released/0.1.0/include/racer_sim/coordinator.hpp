#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "racer_sim/state.hpp"

namespace racer::api {

/// All that a drone knows before take-off.
struct Briefing {
  /// Counts from 0.
  int id = 0;
  int team_size = 0;
  /// The corners of the space to explore.
  Vector box_min;
  Vector box_max;
  /// One for each drone.
  std::vector<State> starts;
  /// The mission's seed, the same for the whole team.
  std::uint64_t seed = 0;
};

/// A piece of the frontier between free and unknown space, in one drone's own map.
struct Cluster {
  /// Lasts until the cluster changes. It means nothing to a teammate, so send the centroid.
  std::int64_t id = 0;
  Vector centroid;
  int voxels = 0;
  /// How much unknown space lies behind it, from 0 for none to 1 for a room or more.
  double openness = 0.0;
  /// A rough length of the way from the drone, round known obstacles.
  double path_length = 0.0;
};

inline constexpr std::size_t kMaxMessageBytes = 1390;

/// A coordinator's own drone. It knows only what it has seen and heard, never the true world.
class Drone {
 public:
  [[nodiscard]] virtual const Briefing& briefing() const = 0;
  /// Seconds, by its own clock.
  [[nodiscard]] virtual double time() const = 0;
  /// Where its plan puts it: at the last frame or, in `choose`, when the next plan starts.
  [[nodiscard]] virtual State state() const = 0;
  /// The centroid of the cluster that it is flying to.
  [[nodiscard]] virtual std::optional<Vector> target() const = 0;
  /// It has failed, and can only hover and talk.
  [[nodiscard]] virtual bool halted() const = 0;

  /// The clusters of its map, less those that it has found it cannot see or reach for now.
  virtual std::vector<Cluster> clusters() = 0;
  /// A rough length of the way between two points, which may lead through unknown space.
  virtual double pathLength(const Vector& from, const Vector& to) = 0;

  /// Sends to each teammate in range, with the radio's delay and loss. Throws std::length_error
  /// above kMaxMessageBytes.
  virtual void broadcast(std::span<const std::byte> message) = 0;
  /// Has `choose` called soon, without waiting for the next tour.
  virtual void replan() = 0;

 protected:
  ~Drone() = default;
};

/// Decides which clusters one drone explores. Each drone has its own, and different drones' run at
/// the same time, so they must share nothing but messages.
class Coordinator {
 public:
  virtual ~Coordinator() = default;

  /// The ids of the clusters to visit; the drone orders them into a tour. With none, it hovers and
  /// asks again. `clusters` is never empty.
  virtual std::vector<std::int64_t> choose(Drone& drone, const std::vector<Cluster>& clusters) = 0;
  /// Once a camera frame.
  virtual void update(Drone& /*drone*/) {}
  /// A teammate's broadcast, as it arrives.
  virtual void receive(Drone& /*drone*/, int /*sender*/, std::span<const std::byte> /*message*/) {}
  /// The mission ends once every drone hovers with nothing chosen, and all of them agree here.
  [[nodiscard]] virtual bool mayFinish() const { return true; }
};

struct Method {
  /// For `--method`: lower-case letters, digits and dashes, starting with a letter.
  std::string name;
  /// Called once for each drone, perhaps from several threads at once.
  std::function<std::unique_ptr<Coordinator>(const Briefing&)> make;
  /// True for a central method. It is then refused a finite range, and sweeps skip those cells.
  bool needs_unlimited_range = false;
};

/// Adds a method to this process's missions and command line. Throws std::invalid_argument if the
/// name is taken or malformed, or `make` is empty.
void registerMethod(Method method);

}  // namespace racer::api
