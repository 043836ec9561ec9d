#include "agents/perception/drone_tracker.hpp"

#include <algorithm>
#include <utility>

#include "core/parameters.hpp"

namespace racer {
namespace {

constexpr Tick kShortestStep = kTicksPerSecond / 12;
constexpr Tick kTrackLife = kTicksPerSecond;
/// A detection this near to where a track is expected, plus what speed may explain, continues it.
constexpr double kGate = 0.3;
constexpr double kGateSpeed = 1.5;
/// The gains of an alpha-beta filter.
constexpr double kPositionGain = 0.8;
constexpr double kVelocityGain = 0.5;

void correct(Motion& motion, double seconds, const Vec3& measured, bool is_young) {
  const Vec3 expected = motion.after(seconds);
  const Vec3 surprise = measured - expected;
  motion.position = expected + (is_young ? 1.0 : kPositionGain) * surprise;
  motion.velocity += (is_young ? 1.0 : kVelocityGain) / seconds * surprise;
}

void continueTrack(Track& track, Tick now, const Vec3& observer, const Vec3& detection) {
  const double seconds = toSeconds(now - std::exchange(track.seen_at, now));
  ++track.sightings;
  correct(track, seconds, detection, track.isYoung());
  correct(track.relative, seconds, observer - detection, track.isYoung());
}

}  // namespace

void DroneTracker::moveBy(const LevelTransform& step) {
  for (Track& track : tracks_) {
    track.position = step(track.position);
    for (Vec3* way : {&track.velocity, &track.relative.position, &track.relative.velocity})
      *way = step.turn(*way);
  }
}

void DroneTracker::update(Tick now, const Vec3& observer, std::span<const Vec3> detections) {
  if (now - updated_at_ < kShortestStep) return;
  updated_at_ = now;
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
      continueTrack(*nearest, now, observer, detection);
    } else {
      tracks_.push_back({{detection}, {observer - detection}, now});
    }
  }
}

}  // namespace racer
