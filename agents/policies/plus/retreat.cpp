#include "agents/policies/plus/retreat.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Metres.
constexpr double kTrailStep = 0.2;
constexpr double kSameGap = 1.0;
constexpr int kMostTries = 3;
constexpr Tick kRetryInterval = kTicksPerSecond / 2;
constexpr std::size_t kMostTrailSteps = 60;
constexpr int kSearchBudget = 2000;
/// Seconds, and as many again for each metre of the way back.
constexpr double kPatience = 3.0;

}  // namespace

void Retreat::noteTrail(Tick now) {
  const Vec3 here = pilot_.setpoint(now).position;
  const auto passed = std::ranges::find_if(
      trail_, [&](const Vec3& place) { return (place - here).norm() < kTrailStep; });
  if (passed != trail_.end()) {
    trail_.erase(passed + 1, trail_.end());
    return;
  }
  if (trail_.size() == kMostTrailSteps) trail_.erase(trail_.begin());
  trail_.push_back(here);
}

bool Retreat::setOut(Tick now, const IsOnRoutes& is_on_routes) {
  const Vec3 here = pilot_.nextStart(now).position;
  if (triesNear(here) >= kMostTries) return false;
  const auto is_roomy = [&](const Vec3& place) { return paths_.isRoomy(place); };
  const auto is_cut_off = [&](const Vec3& place) {
    return is_roomy(place) &&
           (!is_on_routes(place) ||
            (!paths_.find(place, here, {}, kSearchBudget) && !paths_.ranOutOfBudget()));
  };
  const auto oldest = std::ranges::find_if(trail_, is_roomy);
  if (oldest == trail_.end() || !is_cut_off(*oldest)) return false;

  tried_from_.push_back(here);
  way_back_.assign(trail_.rbegin(), std::find_if(trail_.rbegin(), trail_.rend(), is_cut_off) + 1);
  way_back_.insert(way_back_.begin(), here);
  deadline_ = now + toTicks(kPatience * (1.0 + lengthOf(way_back_)));
  fly(now);
  return true;
}

int Retreat::triesNear(const Vec3& place) const {
  return static_cast<int>(std::ranges::count_if(
      tried_from_, [&](const Vec3& other) { return (other - place).norm() < kSameGap; }));
}

bool Retreat::step(Tick now) {
  if (!pilot_.isHovering(now) && !pilot_.needsReplan()) return true;
  if (now >= deadline_ ||
      (pilot_.nextStart(now).position - way_back_.back()).norm() <= kTrailStep) {
    pilot_.requestWay(std::nullopt);
    return false;
  }
  if (now - planned_at_ >= kRetryInterval) fly(now);
  return true;
}

/// A part of the way is often safe where the whole is not.
void Retreat::fly(Tick now) {
  planned_at_ = now;
  const Setpoint from = pilot_.nextStart(now);
  const auto nearest = std::ranges::min_element(
      way_back_.begin(), way_back_.end() - 1, {},
      [&](const Vec3& place) { return (place - from.position).squaredNorm(); });
  Polyline rest(nearest, way_back_.end());
  rest.front() = from.position;
  const double heading = headingOf(rest.back() - from.position);
  double length = std::min(lengthOf(rest), pilot_.maxPathLength());
  const Vec3 end = truncated(rest, length).back();
  while (length >= kTrailStep && !pilot_.fly(now, truncated(rest, length), heading, std::nullopt))
    length *= 0.5;
  if ((pilot_.restingPlace() - end).norm() <= kTrailStep) return pilot_.requestWay(std::nullopt);
  // A teammate may be in the way, or the gate may ask for a look first.
  pilot_.requestWay(WayRequest{rest, true});
  if (const std::optional<Vec3> spot = pilot_.blindSpot())
    pilot_.fly(now, {from.position}, headingOf(*spot - from.position), std::nullopt);
}

}  // namespace racer
