#include "agents/perception/detection_filter.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// Long enough to bridge a few misses.
constexpr Tick kDetectionMemory = 2 * kTicksPerSecond / 5;
/// For the noise: metres, and a share of the distance.
constexpr double kFollowsOn = 0.15;
constexpr double kFollowsOnShare = 0.03;

}  // namespace

std::vector<Vec3> DetectionFilter::confirm(Tick now, const Pose& pose,
                                           std::span<const Vec3> detections) {
  const Tick oldest = std::min(now - kDetectionMemory, std::exchange(confirmed_at_, now));
  std::erase_if(earlier_, [&](const auto& sighting) { return sighting.first < oldest; });
  std::vector<Vec3> confirmed;
  for (const Vec3& detection : detections) {
    const Vec3 place = pose.position + pose.orientation * detection;
    const auto leads_to_it = [&](const auto& sighting) {
      const auto& [time, from] = sighting;
      return time < now && (place - from).norm() < kFollowsOn + kFollowsOnShare * detection.norm() +
                                                       top_speed_ * toSeconds(now - time);
    };
    if (std::ranges::any_of(earlier_, leads_to_it)) confirmed.push_back(detection);
    earlier_.emplace_back(now, place);
  }
  return confirmed;
}

}  // namespace racer
