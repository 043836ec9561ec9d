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

}  // namespace

const Neighbour* Airspace::receive(Tick now, const Datagram& datagram) {
  const TeamPlans::Receipt receipt = plans_.receive(now, datagram);
  if (receipt.from_teammate) radio_.noteMessage();
  has_news_ |= receipt.news != nullptr;
  return receipt.news;
}

bool Airspace::watch(Tick now, const Vec3& position, std::span<const Vec3> detections) {
  if (!std::exchange(launched_, true)) plans_.launch(now);
  tracker_.update(now, detections);
  uncooperative_.clear();
  guesses_.clear();
  for (const Track& track : tracker_.tracks()) {
    if (isAnnounced(now, position, track)) continue;
    uncooperative_.push_back(track);
    addGuesses(now, track, limits_, guesses_);
  }
  radio_.noteUncooperative(position, uncooperative_);
  return std::exchange(has_news_, false) || !uncooperative_.empty();
}

/// A track that is out of sight says nothing against a plan that has changed since.
bool Airspace::isAnnounced(Tick now, const Vec3& position, const Track& track) const {
  const bool is_pressing =
      (track.position - position).norm() < kEarshot && track.velocity.norm() > kUnderWay;
  const double tolerance = kOnItsPlan + 2.0 * toSeconds(now - track.seen_at);
  return std::ranges::any_of(plans_.inForce(now), [&](const TeamPlans::Entry* teammate) {
    const bool is_fresh = is_pressing ? now - teammate->sent_at <= kFreshUpClose
                                      : now - teammate->heard_at <= kPlanFreshFor;
    return (teammate->halted || is_fresh) &&
           (teammate->plan.flownAt(now).positionAt(now) - track.expectedAt(now)).norm() < tolerance;
  });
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
