#pragma once

#include <utility>

#include "core/clock.hpp"
#include "core/geometry.hpp"

namespace racer {

/// Tells when a trip is going nowhere: the drone stands still, or flies to and fro, as between
/// teammates that it cannot hear.
class HoldUpWatch {
 public:
  /// No trip is longer than `longest_way`.
  HoldUpWatch(double longest_way, double speed) : longest_way_(longest_way), speed_(speed) {}

  /// The drone has got on when it has moved by `stride`. A long gap between two calls begins a new
  /// trip.
  bool isStuck(Tick now, const Vec3& position, double stride) {
    const bool is_new_trip = now - std::exchange(tried_at_, now) > kLongestHoldUp;
    if (is_new_trip) set_out_at_ = now;
    if (is_new_trip || (position - moved_to_).norm() > stride) {
      moved_to_ = position;
      moved_at_ = now;
    }
    const auto had_time_for = [&](Tick since, double metres) {
      return toSeconds(now - since - kLongestHoldUp) > metres / speed_;
    };
    return had_time_for(moved_at_, stride) || had_time_for(set_out_at_, longest_way_);
  }

 private:
  static constexpr Tick kLongestHoldUp = 10 * kTicksPerSecond;

  double longest_way_;
  double speed_;
  Tick tried_at_ = kLongAgo;
  Tick set_out_at_ = kLongAgo;
  Tick moved_at_ = kLongAgo;
  Vec3 moved_to_ = Vec3::Zero();
};

}  // namespace racer
