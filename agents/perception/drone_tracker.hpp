#pragma once

#include <span>
#include <vector>

#include "core/clock.hpp"
#include "core/level_transform.hpp"

namespace racer {

struct Motion {
  Vec3 position = Vec3::Zero();
  Vec3 velocity = Vec3::Zero();

  [[nodiscard]] Vec3 after(double seconds) const { return position + seconds * velocity; }
};

/// A drone that the detector has followed.
struct Track : Motion {
  /// Of the observer, as seen from that drone. It is filtered by itself, so that two drones which
  /// watch each other lag alike and hold opposite figures.
  Motion relative{};
  Tick seen_at = 0;
  int sightings = 1;

  /// Its velocity comes from two sightings at most.
  [[nodiscard]] bool isYoung() const { return sightings <= 2; }
  [[nodiscard]] Vec3 expectedAt(Tick time) const { return after(toSeconds(time - seen_at)); }
};

/// Joins the detector's nameless detections into tracks.
class DroneTracker {
 public:
  /// Once a frame. All positions are in the world frame. It passes over frames that come faster
  /// than about ten a second, as a velocity from so short a time would be mostly noise.
  void update(Tick now, const Vec3& observer, std::span<const Vec3> detections);
  void moveBy(const LevelTransform& step);

  /// A drone that goes out of sight stays here for a moment.
  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }
  [[nodiscard]] Tick updatedAt() const { return updated_at_; }

 private:
  std::vector<Track> tracks_;
  Tick updated_at_ = kLongAgo;
};

}  // namespace racer
