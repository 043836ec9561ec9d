#include "coordination/regions/territory.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Well under 1, so that two drones whose news differs do not leave a stop to each other.
constexpr double kMuchNearer = 0.5;

double distanceToNearest(const Vec3& place, std::span<const Vec3> others) {
  double least = kUnlimited;
  for (const Vec3& other : others) least = std::min(least, (other - place).norm());
  return least;
}

}  // namespace

std::vector<Vec3> placesLeftToSilent(const TerritoryQuery& query) {
  enum class Holder : std::uint8_t { kNobody, kOffered, kSilent, kHeard };
  const Stops& stops = query.stops;
  std::vector<Holder> holders(stops.size(), Holder::kNobody);
  const auto hold = [&](const Vec3& place, Holder holder) {
    if (const int stop = stops.stopAt(place); stop != Stops::kNone)
      holders[stop] = std::max(holders[stop], holder);
  };
  std::vector<Vec3> heard;
  std::vector<Vec3> silent;
  std::vector<Vec3> left;
  for (const RouteBoard::Entry& entry : query.entries) {
    if (entry.given_up) continue;
    left.insert(left.end(), entry.presumed.begin(), entry.presumed.end());
    std::vector<Vec3>& places = entry.in_contact ? heard : silent;
    places.push_back(entry.start);
    places.insert(places.end(), entry.presumed.begin(), entry.presumed.end());
    for (const Vec3& place : entry.stops) {
      places.push_back(place);
      hold(place, entry.in_contact ? Holder::kHeard : Holder::kSilent);
    }
    for (const Vec3& place : entry.offered) hold(place, Holder::kOffered);
  }
  const auto is_nearer_to_silent = [&](const Vec3& place) {
    return !silent.empty() &&
           distanceToNearest(place, silent) <
               std::min(query.reach, kMuchNearer * distanceToNearest(place, heard));
  };
  for (int stop = 0; stop < stops.size(); ++stop) {
    const Vec3& place = stops.placeOf(stop);
    if (holders[stop] == Holder::kSilent
            ? !query.may_help
            : holders[stop] == Holder::kNobody && is_nearer_to_silent(place))
      left.push_back(place);
  }
  return left;
}

}  // namespace racer
