#include "planning/frontiers/barren_places.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// A drone gives up on the places that it has looked at in vain for this share of its flight.
constexpr double kPatienceShare = 0.15;
/// It waits at least for its approach and this many looks.
constexpr double kLeastLooks = 3.0;
/// Of the local range: targets this near to each other are one place.
constexpr double kPlaceShare = 0.1;
/// Of the local range: how far round such a place it expects no better.
constexpr double kBarrenShare = 0.6;

bool anyWithin(const std::vector<BarrenPlaces::Look>& looks, const Vec3& point, double radius,
               bool in_view_only) {
  return std::ranges::any_of(looks, [&](const BarrenPlaces::Look& look) {
    return (look.in_view || !in_view_only) && (look.place - point).norm() < radius;
  });
}

}  // namespace

void BarrenPlaces::update(Tick now, const Vec3& position, const std::optional<Look>& target,
                          std::int64_t free_voxels) {
  const Tick elapsed = now - std::exchange(updated_at_, now).value_or(now);
  flown_ += elapsed;
  const double progress = least_growth_ * static_cast<double>(free_voxels);
  if (static_cast<double>(free_voxels - free_voxels_) > progress) {
    free_voxels_ = free_voxels;
    looked_ = 0;
    looked_at_.clear();
  }
  if (!target || (target->place - position).norm() > range_) return;
  looked_ += elapsed;
  if (!anyWithin(looked_at_, target->place, kPlaceShare * range_, target->in_view))
    looked_at_.push_back(*target);
  const double looked = toSeconds(looked_);
  if (looked < approach_time_ + kLeastLooks * look_time_ ||
      (looked < kPatienceShare * toSeconds(flown_) && looked * least_rate_ <= progress))
    return;
  barren_.insert(barren_.end(), looked_at_.begin(), looked_at_.end());
  looked_at_.clear();
  looked_ -= toTicks(look_time_);
}

bool BarrenPlaces::hold(const Vec3& place, bool leads_on) const {
  return anyWithin(barren_, place, (leads_on ? kPlaceShare : kBarrenShare) * range_, leads_on);
}

}  // namespace racer
