#include "agents/safety/radio_check.hpp"

#include <algorithm>

namespace racer {
namespace {

/// A radio that does not reach this far is too short to keep drones apart.
constexpr double kEarshot = 2.5;
constexpr int kFramesToSeemMute = 5;
/// In this time a mute drone can cross the detector's range.
constexpr Tick kSilentCompanyLingers = 6 * kTicksPerSecond;

}  // namespace

void RadioCheck::noteMessage(double distance) {
  unheard_frames_ = 0;
  reach_ = std::max(reach_, distance);
}

void RadioCheck::noteUnheard(Tick now, const Vec3& position, std::span<const Vec3> drones) {
  const auto distance_to = [&](const Vec3& drone) { return (drone - position).norm(); };
  if (drones.empty()) return;
  if (distance_to(std::ranges::min(drones, {}, distance_to)) < kEarshot) {
    ++unheard_frames_;
    if (now - silent_company_at_ >= kSilentCompanyLingers) silent_company_frames_ = 0;
    ++silent_company_frames_;
    silent_company_at_ = now;
  }
  if (distance_to(std::ranges::max(drones, {}, distance_to)) > reach_) noteLimit();
}

bool RadioCheck::mustFlyBySight(Tick now) const {
  return failed_ || unheard_frames_ >= kFramesToSeemMute ||
         (silent_company_frames_ >= kFramesToSeemMute &&
          now - silent_company_at_ < kSilentCompanyLingers);
}

double RadioCheck::warnedSpeed(double reaction, const Limits& limits, double body_radius) const {
  if (!is_limited_) return kUnlimited;
  // When the warning is lost, only a dodge is left, and a wide body takes longer to get aside.
  const auto sidestep = [&](double way) { return std::sqrt(2.0 * way / limits.acceleration); };
  const double lead =
      reaction + (sidestep(kUsualRadius + excessRadius(body_radius)) - sidestep(kUsualRadius));
  // Each has half of the room, for v * lead + v^2 / 2a.
  const double room = std::max(0.0, reach_ / 2.0 - body_radius);
  return limits.acceleration * (std::sqrt(square(lead) + 2.0 * room / limits.acceleration) - lead);
}

}  // namespace racer
