#include "planning/frontiers/pursuit_log.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

constexpr Tick kFirstRest = 2 * kTicksPerSecond;
constexpr int kMaxDoublings = 6;
/// A cluster that has moved and shrunk less than this is as good as the same.
constexpr double kSamePlace = 0.3;
constexpr double kSameSizeShare = 0.85;

}  // namespace

Pursuit& PursuitLog::of(const Cluster& cluster) {
  const auto [entry, is_new] = pursuits_.try_emplace(cluster.id);
  if (is_new) entry->second.first_voxel_count = cluster.voxel_count;
  return entry->second;
}

bool PursuitLog::isResting(const Cluster& cluster, Tick now) const {
  const auto found = pursuits_.find(cluster.id);
  return found != pursuits_.end() && now < found->second.resting_until;
}

int PursuitLog::wastedFlights(const Cluster& cluster) const {
  const auto found = pursuits_.find(cluster.id);
  return found == pursuits_.end() ? 0 : found->second.wasted_flights;
}

void PursuitLog::rest(Cluster& cluster, Tick now) {
  Pursuit& pursuit = of(cluster);
  pursuit.resting_until = now + (kFirstRest << std::min(pursuit.rests++, kMaxDoublings));
  pursuit.time_left.reset();
  cluster.viewpoints.clear();
  cluster.links.clear();
}

void PursuitLog::wasteFlight(Cluster& cluster, Tick now) {
  ++of(cluster).wasted_flights;
  rest(cluster, now);
}

bool PursuitLog::wakeAll(Tick now) {
  bool any = false;
  for (auto& [id, pursuit] : pursuits_) any |= std::exchange(pursuit.resting_until, kLongAgo) > now;
  return any;
}

void PursuitLog::retire(const Cluster& cluster) {
  const auto record = pursuits_.extract(cluster.id);
  if (record && (record.mapped().time_left || record.mapped().rests > 0)) {
    retired_.push_back({cluster.centroid, record.mapped()});
  }
}

/// Each look through a slit shows a few more voxels. If that made a fresh target of the cluster
/// behind it, drones would come back without end.
void PursuitLog::admit(const Cluster& cluster) {
  const auto old = std::ranges::find_if(retired_, [&](const Retired& other) {
    return (other.centroid - cluster.centroid).norm() < kSamePlace &&
           cluster.voxel_count >= kSameSizeShare * other.pursuit.first_voxel_count;
  });
  if (old == retired_.end()) return;
  Pursuit& heir = pursuits_[cluster.id] = old->pursuit;
  heir.adoptions = 0;
}

}  // namespace racer
