#include "agents/policies/scouting/scout.hpp"

#include <algorithm>
#include <utility>

#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

/// A lower box has no room for a second storey, and viewpoints on rings see all of it.
constexpr double kLeastHeight = 3.1;
/// Of the space seen, in one piece. The insides of trees add up to more, but lead nowhere.
constexpr double kMuchHidden = 0.02;
constexpr double kLeastPromise = 0.01;
/// Of the clearance. A narrower opening, as among leaves, has no room for slanted looks.
constexpr double kLeastHalfWidth = 1.5;
constexpr double kSameOpening = 0.5;
/// Of the best vantages, so many are tried for a path.
constexpr int kPathAttempts = 20;
constexpr int kVantagePathBudget = 20000;
/// After this long without a look, a drone is no longer at its opening.
constexpr Tick kScoutingLasts = 15 * kTicksPerSecond;
/// A longer crossing clears more height. This share of it counts against a place that lies less far
/// up or down.
constexpr double kWorthOfSpan = 0.6;

}  // namespace

Scout::Scout(const Cockpit& cockpit, Navigator& navigator)
    : onboard_(cockpit.onboard),
      pilot_(cockpit.pilot),
      navigator_(navigator),
      search_(onboard_.belief.map, onboard_.belief.field, onboard_.view,
              onboard_.belief.worth.clearance()),
      log_(search_.reach(), onboard_.belief.worth.clearance(),
           onboard_.belief.map.grid().voxelSize()),
      flight_(cockpit, navigator) {}

bool Scout::setOut(Tick now) {
  if (!isCalledFor(now)) return false;
  onboard_.belief.frontiers.update({&onboard_.briefing.box, 1});
  for (const Opening& candidate : openings(now)) {
    const Vec3& opening = candidate.place;
    const std::optional<Viewpoint> vantage = bestVantage(now, candidate);
    if (!vantage) {
      spent_.push_back(opening);
      continue;
    }
    std::erase_if(spent_,
                  [&](const Vec3& other) { return (other - opening).norm() < search_.reach(); });
    free_before_ = onboard_.belief.worth.freeVolume();
    log_.add(*vantage, free_before_);
    flight_.setOut(now, *vantage);
    return true;
  }
  return false;
}

bool Scout::step(Tick now) {
  const VisitWorth& worth = onboard_.belief.worth;
  return flight_.step(now) ||
         (worth.freeVolume() - free_before_ < worth.pocketVolume() && setOut(now));
}

bool Scout::isCalledFor(Tick now) const {
  const VisitWorth& worth = onboard_.belief.worth;
  return onboard_.briefing.box.sizes().z() > kLeastHeight && !worth.isExplored() &&
         !log_.hasGivenUp(worth.freeVolume()) &&
         (!onboard_.reliance.reliesOnAny() || now - flight_.plannedAt() < kScoutingLasts) &&
         std::min(worth.space().approachable, worth.space().largest_piece) >
             kMuchHidden * worth.space().seen;
}

/// The nearest first. One that a teammate nearby is nearer to is left to it. While teammates are
/// silent, only the one in hand counts.
std::vector<Scout::Opening> Scout::openings(Tick now) const {
  const Vec3 position = pilot_.restingPlace();
  const std::vector<const Neighbour*> teammates = pilot_.neighbours(now);
  std::vector<Opening> places;
  for (const auto& [id, cluster] : std::as_const(onboard_.belief.frontiers).clusters()) {
    const Vec3& place = cluster.centroid;
    const auto is_it = [&](const Vec3& other) { return (other - place).norm() < kSameOpening; };
    const auto is_nearer = [&](const Neighbour* other) {
      return other->isHeard() && onboard_.peers.isWorking(other->id, now) &&
             (other->plan.restingPlace() - place).norm() < (position - place).norm();
    };
    const bool hides_much =
        !cluster.is_pocket || cluster.gain > kMuchHidden * onboard_.belief.worth.space().seen;
    const bool is_due = !onboard_.reliance.reliesOnAny() ||
                        (place - flight_.goal().position).norm() < search_.reach();
    if (hides_much && is_due && std::ranges::none_of(spent_, is_it) && isWide(cluster) &&
        std::ranges::none_of(teammates, is_nearer)) {
      places.push_back({place, flatSlopeInto(cluster)});
    }
  }
  std::ranges::stable_sort(
      places, {}, [&](const Opening& opening) { return (opening.place - position).norm(); });
  return places;
}

bool Scout::isWide(const Cluster& cluster) const {
  const Belief& belief = onboard_.belief;
  const auto reach =
      static_cast<int>(kLeastHalfWidth * belief.worth.clearance() / belief.map.grid().voxelSize());
  return std::ranges::any_of(cluster.samples, [&](const FrontierSample& sample) {
    return !hasObstacleNear(belief.map, sample.voxel, reach);
  });
}

std::optional<double> Scout::flatSlopeInto(const Cluster& cluster) const {
  const OccupancyMap& map = onboard_.belief.map;
  const auto is_mostly_free = [&](const Index3& side) {
    int free = 0;
    for (const FrontierSample& sample : cluster.samples) {
      const Index3 voxel = sample.voxel + side;
      if (map.grid().contains(voxel) && map.at(voxel) == Occupancy::kFree) free += sample.weight;
    }
    return 2 * free > cluster.voxel_count;
  };
  const FieldOfView& view = onboard_.view;
  if (view.dependsOnYaw()) return std::nullopt;
  const auto is_flat = [](double slope) {
    return slope > 0.0 && slope < FieldOfView::kLeastLevelSlope;
  };
  // A drone tilts as it sets off and as it stops, each time down towards the far end of its flight.
  if (is_flat(view.slopeDown()) && is_mostly_free(Index3::UnitZ()))
    return -view.slopeDown() - onboard_.limits.acceleration / kGravity;
  if (is_flat(view.slopeUp()) && is_mostly_free(-Index3::UnitZ())) return view.slopeUp();
  return std::nullopt;
}

/// A place near the opening that the drone can get to.
std::optional<Vec3> Scout::entryTo(const Vec3& from, const Vec3& opening) {
  const auto is_near = [&](const Vec3& place) {
    return (place - opening).norm() < search_.reach();
  };
  if (is_near(from)) return from;
  const std::optional<Polyline> path =
      onboard_.belief.paths.findNearest(from, kUnlimited, is_near, {});
  return path ? std::optional(path->back()) : std::nullopt;
}

std::optional<Viewpoint> Scout::bestVantage(Tick now, const Opening& opening) {
  const ScopedTimer timer(onboard_.times[Module::kFis]);
  const Setpoint from = pilot_.nextStart(now);
  const Limits& limits = onboard_.limits;
  const std::optional<Vec3> entry = entryTo(from.position, opening.place);
  if (!entry) return std::nullopt;
  const std::optional<double> slope = opening.flat_slope;
  std::vector<Vantage> vantages =
      slope ? search_.across(opening.place, *entry, *slope) : search_.around(opening.place, *entry);
  std::erase_if(vantages, [&](const Vantage& vantage) {
    return vantage.promise < kLeastPromise || log_.rulesOut(vantage.viewpoint);
  });
  const auto rate_of = [&](const Vantage& vantage) {
    const Vec3 offset = vantage.viewpoint.position - from.position;
    if (slope) {
      const double ahead = *slope > 0.0 ? offset.z() : -offset.z();
      return ahead + kWorthOfSpan * std::abs(*slope) * offset.head<2>().norm();
    }
    const double turn = onboard_.legs.yawTime(from.yaw, vantage.viewpoint.yaw, limits);
    return vantage.promise / flight_.secondsFor(offset.norm(), turn);
  };
  const std::vector<KeepOut> taken = navigator_.takenPlaces(now);
  for (int attempt = 0; attempt < kPathAttempts && !vantages.empty(); ++attempt) {
    const Viewpoint best = std::ranges::max(vantages, {}, rate_of).viewpoint;
    const auto holds_it = [&](const KeepOut& ball) { return ball.holds(best.position); };
    if (std::ranges::none_of(taken, holds_it) &&
        onboard_.belief.paths.find(from.position, best.position, {}, kVantagePathBudget)) {
      return best;
    }
    std::erase_if(vantages, [&](const Vantage& vantage) {
      return (vantage.viewpoint.position - best.position).norm() <
             onboard_.belief.worth.clearance();
    });
  }
  return std::nullopt;
}

}  // namespace racer
