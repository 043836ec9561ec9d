#pragma once

#include <span>
#include <vector>

#include "core/clock.hpp"
#include "core/geometry.hpp"

namespace racer {

/// A drone that the detector has followed.
struct Track {
  Vec3 position;
  Vec3 velocity = Vec3::Zero();
  Tick seen_at = 0;
  int sightings = 1;

  [[nodiscard]] Vec3 expectedAt(Tick time) const {
    return position + toSeconds(time - seen_at) * velocity;
  }
};

/// Joins the detector's nameless detections into tracks.
class DroneTracker {
 public:
  /// Once a frame. The detections are in the world frame.
  void update(Tick now, std::span<const Vec3> detections);

  /// A drone that goes out of sight stays here for a moment.
  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }

 private:
  std::vector<Track> tracks_;
};

}  // namespace racer
