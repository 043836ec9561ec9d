#include "agents/policies/rendezvous.hpp"

namespace racer {
namespace {

/// Drones this near to the place hear each other on any useful radio.
constexpr double kNearEnough = 2.0;
constexpr Tick kSpotLasts = 2 * kTicksPerSecond;
/// In diagonals of the box.
constexpr double kLongestWay = 2.0;
/// A metre still to go through unknown space counts more than one through known space.
constexpr double kUnknownMetre = 1.5;

}  // namespace

Rendezvous::Rendezvous(const Cockpit& cockpit, Navigator& navigator)
    : onboard_(cockpit.onboard),
      coordinator_(cockpit.coordinator),
      pilot_(cockpit.pilot),
      navigator_(navigator),
      trip_(kLongestWay * onboard_.briefing.box.diagonal().norm(), onboard_.limits.speed) {}

Assignment Rendezvous::clusterOnTheWay(Tick now) {
  const std::optional<Vec3> place = onboard_.reliance.meetingPlace();
  if (!place) return {};
  const Vec3 position = pilot_.nextStart(now).position;
  const double gap = (spotFor(now, *place).value_or(position) - *place).norm();
  if (gap <= kNearEnough) return {};

  Belief& belief = onboard_.belief;
  belief.frontiers.update({&onboard_.briefing.box, 1});
  Assignment assignment;
  double least = kUnlimited;
  for (auto& [id, cluster] : belief.frontiers.clusters()) {
    if (cluster.is_pocket || (cluster.centroid - *place).norm() > gap + kNearEnough ||
        !belief.isLive(cluster, now))
      continue;
    const double length = coordinator_.roughLength(position, cluster.centroid) +
                          kUnknownMetre * coordinator_.roughLength(cluster.centroid, *place);
    if (length >= least) continue;
    least = length;
    assignment.tasks = {{&cluster}};
  }
  return assignment;
}

bool Rendezvous::approach(Tick now) {
  const std::optional<Vec3> place = onboard_.reliance.meetingPlace();
  if (!place) return false;
  const Setpoint from = pilot_.nextStart(now);
  const std::optional<Vec3> spot = spotFor(now, *place);
  if (spot && (from.position - *place).norm() > kNearEnough &&
      (*spot - from.position).norm() > pilot_.separation() &&
      !trip_.isStuck(now, from.position, pilot_.separation())) {
    const Vec3 way = *place - *spot;
    if (navigator_.goTo(now, {*spot, headingOf(way)}, *place) != Navigator::Outcome::kNoPath)
      return true;
  }
  onboard_.reliance.arrive(now);
  return false;
}

std::optional<Vec3> Rendezvous::spotFor(Tick now, const Vec3& place) {
  if (now - searched_at_ < kSpotLasts) return spot_;
  searched_at_ = now;
  const ScopedTimer timer(onboard_.times[Module::kPath]);
  const Vec3 position = pilot_.nextStart(now).position;
  const std::vector<KeepOut> taken = navigator_.takenPlaces(now);
  // The search offers each reachable spot in turn, the nearest to the drone first.
  double least = (position - place).norm() - pilot_.separation();
  spot_.reset();
  const auto is_there = [&](const Vec3& spot) {
    const auto holds_it = [&](const KeepOut& ball) { return ball.holds(spot); };
    const double gap = (spot - place).norm();
    if (gap >= least || std::ranges::any_of(taken, holds_it)) return false;
    least = gap;
    spot_ = spot;
    return gap < 0.5 * kNearEnough;
  };
  onboard_.belief.paths.findNearest(position, kUnlimited, is_there, {});
  return spot_;
}

}  // namespace racer
