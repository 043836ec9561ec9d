#include "agents/perception/drone_tracker.hpp"

#include <algorithm>

#include "core/parameters.hpp"

namespace racer {
namespace {

constexpr Tick kTrackLife = kTicksPerSecond;
/// A detection this near to where a track is expected, plus what speed may explain, continues it.
constexpr double kGate = 0.3;
constexpr double kGateSpeed = 1.5;
/// The gains of an alpha-beta filter.
constexpr double kPositionGain = 0.8;
constexpr double kVelocityGain = 0.5;

void continueTrack(Track& track, Tick now, const Vec3& detection) {
  const Vec3 expected = track.expectedAt(now);
  const Vec3 surprise = detection - expected;
  const bool is_young = ++track.sightings == 2;
  track.position = expected + (is_young ? 1.0 : kPositionGain) * surprise;
  track.velocity += (is_young ? 1.0 : kVelocityGain) / toSeconds(now - track.seen_at) * surprise;
  track.seen_at = now;
}

}  // namespace

void DroneTracker::update(Tick now, std::span<const Vec3> detections) {
  std::erase_if(tracks_, [&](const Track& track) { return now - track.seen_at > kTrackLife; });
  for (const Vec3& detection : detections) {
    Track* nearest = nullptr;
    double least = kUnlimited;
    for (Track& track : tracks_) {
      const double miss = (track.expectedAt(now) - detection).norm();
      const double gate = kGate + kGateSpeed * toSeconds(now - track.seen_at);
      if (track.seen_at == now || miss >= std::min(least, gate)) continue;
      least = miss;
      nearest = &track;
    }
    if (nearest != nullptr) {
      continueTrack(*nearest, now, detection);
    } else {
      tracks_.push_back({.position = detection, .seen_at = now});
    }
  }
}

}  // namespace racer
