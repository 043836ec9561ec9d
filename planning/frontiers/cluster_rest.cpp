#include "planning/frontiers/cluster_rest.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr Tick kFirstRest = 2 * kTicksPerSecond;
constexpr int kMaxDoublings = 6;
constexpr int kMaxWastedFlights = 2;

}  // namespace

bool isLive(const Cluster& cluster, Tick now) {
  return now >= cluster.resting_until && cluster.wasted_flights < kMaxWastedFlights;
}

void rest(Cluster& cluster, Tick now) {
  cluster.resting_until = now + (kFirstRest << std::min(cluster.rests++, kMaxDoublings));
  cluster.viewpoints.clear();
  cluster.links.clear();
  cluster.pursuit_left.reset();
}

void wasteFlight(Cluster& cluster, Tick now) {
  ++cluster.wasted_flights;
  rest(cluster, now);
}

}  // namespace racer
