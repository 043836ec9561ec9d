#pragma once

#include <span>
#include <vector>

#include "core/level_transform.hpp"
#include "estimation/measurements/measurement.hpp"

namespace racer {

/// Where the team's flights lie in the common frame: a chain of keyframes for each drone, between
/// which its odometry is believed.
class Keyframes {
 public:
  struct Keyframe {
    Trackpoint point;
    /// From the drone's odometry frame to the common one, there.
    LevelTransform frame{};

    [[nodiscard]] Vec3 place() const { return frame(point.position); }
  };

  /// Each drone's odometry begins at its start, as the briefing has it.
  Keyframes(std::span<const Viewpoint> starts, double spacing);

  /// Unless one is near already. It changes no estimate.
  void add(const Trackpoint& point);
  /// Drops those that their neighbours stand in for best, and keeps each drone's first and last.
  void thin(int most);

  /// Between two keyframes, it blends theirs.
  [[nodiscard]] LevelTransform frameAt(const Trackpoint& point) const;
  [[nodiscard]] const Keyframe& first(int drone) const { return all_[firsts_[drone]]; }
  [[nodiscard]] const Keyframe& last(int drone) const { return all_[firsts_[drone + 1] - 1]; }

  // Indices hold until the next `add` or `thin`.
  /// Drone after drone, each in the order of its flight.
  [[nodiscard]] std::span<const Keyframe> all() const { return all_; }
  [[nodiscard]] int nearestTo(const Trackpoint& point) const;
  [[nodiscard]] bool isFirst(int index) const { return index == firsts_[all_[index].point.drone]; }
  [[nodiscard]] int lastOf(int drone) const { return firsts_[drone + 1] - 1; }
  void place(int index, const Vec3& place, double yaw) {
    all_[index].frame = {all_[index].point.position, place, yaw};
  }

 private:
  /// The drone's last that it passed no later than the point.
  [[nodiscard]] int before(const Trackpoint& point) const;

  double spacing_;
  std::vector<Keyframe> all_;
  /// By drone, and then the count of all.
  std::vector<int> firsts_;
};

}  // namespace racer
