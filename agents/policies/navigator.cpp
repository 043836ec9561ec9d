#include "agents/policies/navigator.hpp"

#include <algorithm>
#include <iterator>

#include "planning/paths/way_out.hpp"

namespace racer {
namespace {

/// Room beyond the least separation, for a path past a teammate and for a place to wait.
constexpr double kPassingMargin = 0.15;
constexpr double kWaitingMargin = 0.4;
/// A teammate that comes to rest within this time is planned round like an obstacle.
constexpr Tick kParkedWithin = kTicksPerSecond;
/// Rather than go this much further round, a drone asks for the way.
constexpr double kLongestDetour = 6.0;
constexpr double kLongestRetreat = 15.0;
/// After stepping aside, a drone waits this long for the other to claim the passage.
constexpr Tick kCourtesy = kTicksPerSecond;
constexpr Tick kCorneredFor = 4 * kTicksPerSecond;
constexpr double kShortestApproach = 0.5;
constexpr int kLocalSearchBudget = 2000;
/// Goals this close together share the middle of their path.
constexpr double kSameWay = 4.0;
constexpr double kFacing = 0.1;
constexpr double kLookBeyond = 2.0;
/// Two hovering drones this near, that do not hear each other, may be in each other's way.
constexpr double kStandoffRange = 2.0;
constexpr double kLeastPatience = 1.0;
constexpr double kMostPatience = 4.0;

bool touches(const Polyline& path, std::span<const KeepOut> balls) {
  return std::ranges::any_of(balls, [&](const KeepOut& ball) {
    const auto meets = [&](const Vec3& from, const Vec3& to) { return ball.meets(from, to); };
    return ball.holds(path.front()) || std::ranges::adjacent_find(path, meets) != path.end();
  });
}

double radiusShortOf(const Vec3& place, const KeepOut& ball) {
  return 0.98 * ball.scaled(ball.centre - place).norm();
}

}  // namespace

Navigator::Navigator(const Briefing& briefing, Pilot& pilot, Belief& belief, ModuleTimes& times)
    : id_(briefing.id),
      random_(briefing.seed, "standoffs", briefing.id),
      pilot_(pilot),
      map_(belief.map),
      paths_(belief.paths),
      times_(times),
      parked_memory_(belief.map) {}

Navigator::Outcome Navigator::goTo(Tick now, const Viewpoint& viewpoint, const Vec3& look_at) {
  const std::optional<Polyline> whole = findPath(now, viewpoint.position);
  if (!whole) {
    pilot_.requestWay(std::nullopt);
    return Outcome::kNoPath;
  }
  if (lookBeforeLeaving(now, *whole)) return Outcome::kPartWay;
  const bool reaches = lengthOf(*whole) <= pilot_.maxPathLength();
  const Polyline path = truncated(*whole, pilot_.maxPathLength());
  const double yaw = reaches ? viewpoint.yaw : headingOf(viewpoint.position - path.back());
  if (pilot_.fly(now, path, yaw, look_at) || flyFacingBlindSpot(now, path, yaw)) {
    const bool ends_there = (pilot_.restingPlace() - path.back()).norm() < kShortestApproach;
    if (ends_there || !touches(path, takenPlaces(now))) {
      pilot_.requestWay(std::nullopt);
      return reaches ? Outcome::kOnItsWay : Outcome::kPartWay;
    }
  } else if (flyFacingBlindSpot(now, path, std::nullopt) || lookAtBlindSpot(now)) {
    return Outcome::kPartWay;
  } else {
    approach(now, path, yaw);
    if (!touches(path, takenPlaces(now))) {
      pilot_.requestWay(std::nullopt);
      return Outcome::kNoTrajectory;
    }
  }
  pilot_.requestWay(WayRequest{path, now < cornered_until_});
  return Outcome::kHeldUp;
}

std::optional<Polyline> Navigator::findPath(Tick now, const Vec3& goal) {
  const ScopedTimer timer(times_[Module::kPath]);
  const Vec3 from = pilot_.nextStart(now).position;
  std::optional<Polyline> direct = rejoinLastPath(from, goal);
  if (!direct) direct = paths_.find(from, goal);
  if (const std::vector<KeepOut> wrecks = parkedTeammates(now, goal, true);
      direct && touches(*direct, wrecks)) {
    direct = paths_.find(from, goal, wrecks);
  }
  last_path_ = direct.value_or(Polyline());
  std::vector<KeepOut> parked = parkedTeammates(now, goal);
  std::ranges::copy(parkedOutOfView(now, goal), std::back_inserter(parked));
  if (!direct || !touches(*direct, parked)) return direct;
  std::optional<Polyline> round = paths_.find(from, goal, parked, kLocalSearchBudget);
  return round && lengthOf(*round) < lengthOf(*direct) + kLongestDetour ? round : direct;
}

/// A long way is searched once. After that only its two ends are searched again.
std::optional<Polyline> Navigator::rejoinLastPath(const Vec3& from, const Vec3& goal) {
  const double reach = pilot_.maxPathLength() + kSameWay;
  if (last_path_.empty() || lengthOf(last_path_) < reach + kSameWay ||
      (last_path_.back() - goal).norm() > kSameWay ||
      distanceTo(from, truncated(last_path_, kSameWay)) > 1.0) {
    return std::nullopt;
  }
  const Polyline middle =
      truncated(remainder(last_path_, reach), lengthOf(last_path_) - reach - kSameWay);
  std::optional<Polyline> path = paths_.find(from, middle.front(), {}, kLocalSearchBudget);
  const std::optional<Polyline> end = paths_.find(middle.back(), goal, {}, kLocalSearchBudget);
  if (!path || !end) return std::nullopt;
  path->insert(path->end(), middle.begin() + 1, middle.end());
  path->insert(path->end(), end->begin() + 1, end->end());
  return path;
}

/// The space around the start is only presumed free, so the drone first turns to see its way out.
bool Navigator::lookBeforeLeaving(Tick now, const Polyline& path) {
  if (!pilot_.isLaunching() || pilot_.holdsYaw()) return false;
  const Setpoint from = pilot_.nextStart(now);
  const double radius = pilot_.settings().safety.body_radius;
  const Vec3 way = truncated(path, wayOutLength(radius)).back() - from.position;
  if (way.head<2>().norm() < radius) return false;
  return !hasSeenWayOut(map_, from.position, way, radius) && turnToSee(now, way);
}

/// Where only an old map shows the way, the drone looks ahead instead of at its target. Without a
/// goal's heading, it flies only as far as that place.
bool Navigator::flyFacingBlindSpot(Tick now, const Polyline& path, std::optional<double> goal_yaw) {
  if (!pilot_.distrustsMap() || !pilot_.blindSpot() || pilot_.holdsYaw()) return false;
  const Vec3 way = *pilot_.blindSpot() - path.front();
  const Vec3 beyond = *pilot_.blindSpot() + kLookBeyond * way.normalized();
  if (goal_yaw) return pilot_.fly(now, path, *goal_yaw, beyond);
  return way.norm() > 2.0 * kShortestApproach &&
         pilot_.fly(now, truncated(path, way.norm() - kShortestApproach), headingOf(way), beyond);
}

/// A trajectory can bend away from its path, as round a teammate.
bool Navigator::lookAtBlindSpot(Tick now) {
  return pilot_.blindSpot() && !pilot_.holdsYaw() &&
         turnToSee(now, *pilot_.blindSpot() - pilot_.nextStart(now).position);
}

bool Navigator::turnToSee(Tick now, const Vec3& way) {
  const Setpoint from = pilot_.nextStart(now);
  if (std::abs(wrapAngle(headingOf(way) - from.yaw)) < kFacing) return false;
  pilot_.requestWay(std::nullopt);
  return pilot_.fly(now, {from.position}, headingOf(way), std::nullopt);
}

/// When the whole path cannot be flown, its first half often can. A drone that still has a safe
/// trajectory to follow keeps that instead.
void Navigator::approach(Tick now, const Polyline& path, double yaw) {
  if (!pilot_.needsReplan() && !pilot_.isHovering(now + kParkedWithin)) return;
  const std::vector<KeepOut> taken = takenPlaces(now);
  for (double length = 0.5 * lengthOf(path); length >= kShortestApproach; length *= 0.5) {
    const Polyline part = truncated(path, length);
    if (!touches(part, taken)) {
      pilot_.fly(now, part, yaw, std::nullopt);
      return;
    }
    // An uncooperative drone hears no request, and makes way only for a drone that it sees waiting.
    if (!nearestUncooperative(now)) return;
  }
}

bool Navigator::giveWay(Tick now) {
  const std::optional<Polyline> their_path = pathToClear(now);
  if (!their_path) {
    if (now < giving_way_until_ && !pilot_.isHovering(now)) giving_way_until_ = now + kCourtesy;
    return now < giving_way_until_;
  }

  const std::vector<KeepOut> taken = takenPlaces(now);
  const auto is_aside = [&](const Vec3& place) {
    return distanceTo(place, *their_path) >= pilot_.separation() + kWaitingMargin &&
           !touches({place}, taken);
  };
  const Setpoint from = pilot_.nextStart(now);
  const std::optional<Polyline> retreat = paths_.findNearest(
      from.position, kLongestRetreat, is_aside, parkedTeammates(now, std::nullopt));
  if (!retreat || !(lookBeforeLeaving(now, *retreat) ||
                    pilot_.fly(now, truncated(*retreat, pilot_.maxPathLength()), from.yaw, {}) ||
                    lookAtBlindSpot(now))) {
    if (pilot_.isHovering(now)) cornered_until_ = now + kCorneredFor;
    return false;
  }
  pilot_.requestWay(std::nullopt);
  giving_way_until_ = now + kCourtesy;
  return true;
}

/// Drones that cannot talk settle a standoff as Ethernet does: each waits for a random time, and
/// the first to lose patience clears the line between them.
std::optional<Polyline> Navigator::pathToClear(Tick now) {
  const Neighbour* other = teammateWithRightOfWay(now);
  if (other != nullptr && other->request) return other->request->path;
  const std::optional<Vec3> unheard = nearestUncooperative(now);
  const Vec3 place = pilot_.restingPlace();
  const double range = kStandoffRange + 2.0 * excessRadius(pilot_.settings().safety.body_radius);
  const bool standoff = unheard && (*unheard - place).norm() < range;
  if (!standoff || !pilot_.isHovering(now) || now > patient_until_ + kCourtesy) {
    patient_until_ = now + toTicks(random_.uniform(kLeastPatience, kMostPatience));
  }
  if (now < patient_until_) return std::nullopt;
  return Polyline{*unheard, place + range * (place - *unheard).normalized()};
}

std::optional<Vec3> Navigator::nearestUncooperative(Tick now) const {
  const Vec3 place = pilot_.restingPlace();
  std::optional<Vec3> nearest;
  for (const Neighbour* teammate : pilot_.neighbours(now)) {
    if (teammate->isHeard()) continue;
    const Vec3 theirs = teammate->plan.restingPlace();
    if (!nearest || (theirs - place).norm() < (*nearest - place).norm()) nearest = theirs;
  }
  return nearest;
}

std::vector<KeepOut> Navigator::takenPlaces(Tick now) const {
  std::vector<KeepOut> places;
  for (const Neighbour* teammate : pilot_.neighbours(now)) {
    places.push_back(berthOf(*teammate));
  }
  return places;
}

/// A teammate that has halted cannot be asked to move, so paths must avoid its downwash too.
KeepOut Navigator::berthOf(const Neighbour& teammate) const {
  return {teammate.plan.restingPlace(), pilot_.separation() + teammate.plan.doubt + kPassingMargin,
          teammate.halted ? std::sqrt(pilot_.settings().safety.downwash) : 1.0};
}

/// A ball shrinks to let out a drone that is already inside it. Round a teammate that will never
/// move, it also gives up its margin for a goal, such as the drone's home.
std::vector<KeepOut> Navigator::parkedTeammates(Tick now, const std::optional<Vec3>& goal,
                                                bool halted_only) const {
  const Vec3 position = pilot_.nextStart(now).position;
  std::vector<KeepOut> balls;
  for (const Neighbour* teammate : pilot_.neighbours(now)) {
    if (!teammate->halted && (halted_only || teammate->plan.last().end() > now + kParkedWithin))
      continue;
    KeepOut& ball = balls.emplace_back(berthOf(*teammate));
    ball.radius = std::min(ball.radius, radiusShortOf(position, ball));
    if (goal && teammate->halted)
      ball.radius =
          std::min(ball.radius, std::max(pilot_.separation(), radiusShortOf(*goal, ball)));
  }
  return balls;
}

std::vector<KeepOut> Navigator::parkedOutOfView(Tick now, const Vec3& goal) {
  const Vec3 position = pilot_.nextStart(now).position;
  std::vector<KeepOut> balls;
  for (const Vec3& place : parked_memory_.update(now, position, pilot_.hoveringUnheard())) {
    KeepOut& ball = balls.emplace_back(KeepOut{place, pilot_.separation() + kWaitingMargin});
    ball.radius = std::min({ball.radius, radiusShortOf(position, ball), radiusShortOf(goal, ball)});
  }
  return balls;
}

/// A cornered drone goes first, then the lower number. An idle drone yields to all.
const Neighbour* Navigator::teammateWithRightOfWay(Tick now) const {
  const std::optional<WayRequest>& own = pilot_.wayRequest();
  for (const Neighbour* teammate : pilot_.neighbours(now)) {
    const std::optional<WayRequest>& theirs = teammate->request;
    if (!theirs) continue;
    if (distanceTo(pilot_.restingPlace(), theirs->path) >= pilot_.separation() + kPassingMargin) {
      continue;
    }
    if (!own || std::pair(!theirs->cornered, teammate->id) < std::pair(!own->cornered, id_)) {
      return teammate;
    }
  }
  return nullptr;
}

}  // namespace racer
