#include "estimation/graph/keyframes.hpp"

#include <algorithm>

#include "core/parameters.hpp"

namespace racer {
namespace {

/// Metres of flight. Keyframes that are much older than this are spaced more widely.
constexpr double kRecentFlight = 5.0;
/// Of the spacing, so that a keyframe is not lost to rounding on the wire.
constexpr double kLeastGap = 0.9;

}  // namespace

Keyframes::Keyframes(std::span<const Viewpoint> starts, double spacing)
    : spacing_(spacing), firsts_{0} {
  for (const Viewpoint& start : starts) {
    all_.push_back({{firsts_.back(), 0.0, start.position}});
    firsts_.push_back(firsts_.back() + 1);
  }
}

int Keyframes::before(const Trackpoint& point) const {
  const auto later = std::ranges::upper_bound(
      all_.begin() + firsts_[point.drone] + 1, all_.begin() + firsts_[point.drone + 1], point.flown,
      {}, [](const Keyframe& keyframe) { return keyframe.point.flown; });
  return static_cast<int>(later - all_.begin()) - 1;
}

int Keyframes::nearestTo(const Trackpoint& point) const {
  const int index = before(point);
  if (index == lastOf(point.drone)) return index;
  return 2.0 * point.flown <= all_[index].point.flown + all_[index + 1].point.flown ? index
                                                                                    : index + 1;
}

LevelTransform Keyframes::frameAt(const Trackpoint& point) const {
  const int index = before(point);
  const Keyframe& earlier = all_[index];
  if (index == lastOf(point.drone)) return earlier.frame;
  const Keyframe& later = all_[index + 1];
  const double share =
      (point.flown - earlier.point.flown) / (later.point.flown - earlier.point.flown);
  return {point.position,
          (1.0 - share) * earlier.frame(point.position) + share * later.frame(point.position),
          (1.0 - share) * earlier.frame.yaw() + share * later.frame.yaw()};
}

void Keyframes::add(const Trackpoint& point) {
  if (std::abs(all_[nearestTo(point)].point.flown - point.flown) < kLeastGap * spacing_) return;
  all_.insert(all_.begin() + before(point) + 1, {point, frameAt(point)});
  for (int& first : std::span(firsts_).subspan(point.drone + 1)) ++first;
}

void Keyframes::thin(int most) {
  while (std::ssize(all_) > most) {
    std::pair cheapest(kUnlimited, 0);
    for (int i = 1; i < std::ssize(all_); ++i) {
      const Trackpoint& point = all_[i].point;
      if (isFirst(i) || i == lastOf(point.drone)) continue;
      const double gap = all_[i + 1].point.flown - all_[i - 1].point.flown;
      const double age = last(point.drone).point.flown - point.flown;
      cheapest = std::min(cheapest, {gap * (1.0 + kRecentFlight / age), i});
    }
    if (cheapest.second == 0) return;
    for (int& first : std::span(firsts_).subspan(all_[cheapest.second].point.drone + 1)) --first;
    all_.erase(all_.begin() + cheapest.second);
  }
}

}  // namespace racer
