#include "agents/safety/airspace.hpp"

#include <algorithm>
#include <utility>

#include "agents/safety/prediction.hpp"

namespace racer {
namespace {

/// A tracked drone is cooperative if a fresh plan puts a teammate this near to it.
constexpr double kOnItsPlan = 0.15;
/// Two drones that are near and under way may each have planned anew, against a plan of the other
/// that no longer holds. So of those, the last word must have been sent this lately.
constexpr Tick kFreshUpClose = kTicksPerSecond / 4;
constexpr double kUnderWay = 0.3;
/// Seconds that both may fly on, and still have room to stop, when they cease to trust each other.
constexpr double kPressingLead = 0.5;

}  // namespace

const Neighbour* Airspace::receive(Tick now, const Datagram& datagram, const FlightPlan& own) {
  const auto [sender, is_news] = plans_.receive(now, datagram);
  if (sender == nullptr) return nullptr;
  // Of the time of sending, the own position is known only to within the distance flown since.
  const Setpoint here = own.flownAt(now).at(now);
  const Tick sent_at = std::min(sender->sent_at, now);
  const PeerTable::Parting places = {here.position,
                                     sender->plan.flownAt(sent_at).positionAt(sent_at)};
  peers_.locate(sender->id, places);
  radio_.noteMessage(places.distance() - here.velocity.norm() * toSeconds(now - sent_at));
  has_news_ |= is_news;
  return is_news ? sender : nullptr;
}

bool Airspace::watch(Tick now, const Motion& own, std::span<const Vec3> detections,
                     double lateness) {
  lateness_ = lateness;
  if (!std::exchange(launched_, true)) plans_.launch(now);
  tracker_.update(now, own.position, detections);
  const std::vector<const TeamPlans::Entry*> teammates = plans_.inForce(now);
  uncooperative_.clear();
  for (const Track& track : tracker_.tracks()) {
    if (!isAnnounced(now, own, track, teammates)) uncooperative_.push_back(track);
  }
  if (tracker_.updatedAt() == now) checkRadio(now, own.position, teammates);
  addUnseen(now, own, teammates);
  guesses_.clear();
  for (const Track& track : uncooperative_) addGuesses(now, track, limits_, guesses_);
  return std::exchange(has_news_, false);
}

bool Airspace::isPressing(const Motion& own, const Motion& other) const {
  const double speed = other.velocity.norm();
  return speed > kUnderWay &&
         (other.position - own.position).norm() <
             separation_ + stoppingDistance(speed, kPressingLead + lateness_, limits_) +
                 stoppingDistance(own.velocity.norm(), kPressingLead + lateness_, limits_);
}

/// A track that is out of sight says nothing against a plan that has changed since.
bool Airspace::isAnnounced(Tick now, const Motion& own, const Track& track,
                           Teammates teammates) const {
  const bool is_pressing = isPressing(own, track);
  const double tolerance = kOnItsPlan + 2.0 * toSeconds(now - track.seen_at);
  return std::ranges::any_of(teammates, [&](const TeamPlans::Entry* teammate) {
    const bool is_fresh = is_pressing ? now - teammate->sent_at <= kFreshUpClose
                                      : now - teammate->received_at <= kPlanFreshFor;
    return (teammate->halted || is_fresh) &&
           (teammate->plan.flownAt(now).positionAt(now) - track.expectedAt(now)).norm() <
               tolerance + teammate->plan.doubt;
  });
}

/// A stale plan is still the best word on a teammate behind a wall, or one glimpsed just now, whose
/// track has no velocity yet.
void Airspace::addUnseen(Tick now, const Motion& own, Teammates teammates) {
  for (const TeamPlans::Entry* teammate : teammates) {
    if (teammate->halted || now - teammate->sent_at <= kFreshUpClose ||
        !peers_.inContact(teammate->id, now))
      continue;
    const Track planned = trackByPlan(now, teammate->plan, own);
    const auto is_it = [&](const Track& track) {
      return track.sightings > 1 && track.seen_at == tracker_.updatedAt() &&
             isSameDrone(now, track, teammate->plan);
    };
    if (isPressing(own, planned) && std::ranges::none_of(tracker_.tracks(), is_it)) {
      std::erase_if(uncooperative_,
                    [&](const Track& track) { return isSameDrone(now, track, teammate->plan); });
      uncooperative_.push_back(planned);
    }
  }
}

void Airspace::checkRadio(Tick now, const Vec3& position, Teammates teammates) {
  std::vector<Vec3> unheard;
  for (const Track& track : uncooperative_) {
    const auto explains = [&](const TeamPlans::Entry* teammate) {
      return peers_.inContact(teammate->id, now) && isSameDrone(now, track, teammate->plan);
    };
    if (std::ranges::none_of(teammates, explains)) unheard.push_back(track.position);
  }
  radio_.noteUnheard(now, position, unheard);
  if (peers_.hasRegainedAny()) radio_.noteLimit();
}

std::vector<Vec3> Airspace::hoveringUnheard() const {
  std::vector<Vec3> places;
  for (const Track& track : uncooperative_) {
    if (!track.isYoung() && track.seen_at == tracker_.updatedAt() &&
        track.velocity.norm() < kUnderWay)
      places.push_back(track.position);
  }
  return places;
}

std::vector<const Neighbour*> Airspace::near(Tick now, const Vec3& position, double radius) const {
  std::vector<const Neighbour*> nearby;
  const auto add_if_near = [&](const Neighbour& other) {
    const Box reach = other.plan.flownAt(now).bounds().merged(other.plan.last().bounds());
    if (reach.squaredExteriorDistance(position) <= square(radius)) nearby.push_back(&other);
  };
  for (const Neighbour* teammate : plans_.inForce(now)) add_if_near(*teammate);
  for (const Neighbour& guess : guesses_) add_if_near(guess);
  return nearby;
}

}  // namespace racer
