#include "coordination/baselines/cluster_coordinator.hpp"

#include <algorithm>
#include <utility>

#include "core/wire_position.hpp"

namespace racer {
namespace {

constexpr int kMaxMarks = 50;
/// A cluster this near to a drone's target is taken to be that target, or what is left of it.
constexpr double kSameTarget = 1.5;
/// The counterpart of RACER's consistency term.
constexpr double kSameTargetBonusSeconds = 1.0;

bool isTargetOf(const DroneStatus& drone, const Cluster& cluster) {
  return drone.target && (*drone.target - cluster.centroid).norm() < kSameTarget;
}

std::vector<Vec3> clusterCentroids(const std::vector<Cluster*>& clusters) {
  std::vector<Vec3> centroids(clusters.size());
  std::ranges::transform(clusters, centroids.begin(), &Cluster::centroid);
  return centroids;
}

}  // namespace

ClusterCoordinator::ClusterCoordinator(const Onboard& onboard, const CoordinationParams& params)
    : onboard_(onboard),
      params_(checked(params.baselines)),
      roster_(onboard.briefing, onboard.peers, params.pairwise),
      hgrid_(onboard.belief.map, onboard.briefing.teamSize(), params.hgrid),
      graph_(onboard.belief.map, hgrid_) {}

void ClusterCoordinator::receive(Tick now, const Datagram& datagram, Outbox& outbox) {
  ByteReader reader = datagram.body();
  const int sender = roster_.readDrone(reader);
  if (sender == id()) return;
  if (datagram.kind() == MessageKind::kStatus) {
    const Roster::Report report = roster_.readStatus(reader);
    if (reader.ok()) roster_.hear(now, sender, report);
  }
  hear(now, datagram.kind(), sender, reader, outbox);
}

bool ClusterCoordinator::update(Tick now, std::span<const BlockChange> changes,
                                const DroneStatus& status, Outbox& outbox) {
  hgrid_.invalidate(changes);
  graph_.update(changes);
  negotiate(now, status, outbox);
  if (roster_.statusIsDue(now)) {
    ByteWriter message = roster_.beginStatus(now, status);
    addToStatus(message);
    outbox.emplace_back(std::move(message));
  }
  return std::exchange(reassigned_, false);
}

Assignment ClusterCoordinator::assign(Tick now, const DroneStatus& status) {
  const Clusters live = liveClusters(now);
  const ScopedTimer timer(onboard_.times[Module::kPath]);
  Clusters chosen = choose(now, status, live);
  if (chosen.empty()) chosen = spareWork(now, status, live);
  Assignment assignment;
  for (Cluster* cluster : chosen) assignment.tasks.push_back({cluster});
  return assignment;
}

ClusterCoordinator::Clusters ClusterCoordinator::spareWork(Tick now, const DroneStatus& status,
                                                           Clusters live) {
  for (int drone = 0; drone < roster_.size(); ++drone) {
    if (!roster_.inContact(drone, now)) continue;
    // Of two drones with one target, the lower number keeps it.
    std::erase_if(live, [&](const Cluster* cluster) {
      return isTargetOf(roster_.peer(drone).status, *cluster) &&
             (drone < id() || !isTargetOf(status, *cluster));
    });
  }
  if (live.empty()) return live;
  const std::vector<double> times = travelTimes(status, live);
  return {live[std::ranges::min_element(times) - times.begin()]};
}

ClusterCoordinator::Clusters ClusterCoordinator::liveClusters(Tick now) {
  const ScopedTimer timer(onboard_.times[Module::kFis]);
  onboard_.belief.frontiers.update({&onboard_.briefing.box, 1});
  Clusters live;
  dropped_.clear();
  for (auto& [key, cluster] : onboard_.belief.frontiers.clusters()) {
    if (onboard_.belief.hasDropped(cluster, now)) {
      dropped_.push_back(cluster.centroid);
    } else if (onboard_.belief.isLive(cluster, now) &&
               !onboard_.reliance.leavesToOthers(cluster.centroid)) {
      live.push_back(&cluster);
    }
  }
  return live;
}

std::vector<double> ClusterCoordinator::travelTimes(const DroneStatus& drone,
                                                    const Clusters& clusters) {
  const LegCosts& legs = onboard_.legs;
  const std::vector<Vec3> centroids = clusterCentroids(clusters);
  std::vector<double> times = graph_.distancesFromDrone(drone.position, centroids);
  Setpoint state{drone.position, drone.velocity};
  state.yaw = drone.yaw;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const Vec3 way = centroids[i] - drone.position;
    const double detour = lengthOrDetour(times[i], drone.position, centroids[i]) - way.norm();
    const double cost =
        legs.fromDrone(state, {centroids[i], headingOf(way)}, detour, onboard_.limits);
    // In seconds, as it is weighed against rewards and other drones' tours.
    times[i] = cost / legs.first_leg_weight -
               (isTargetOf(drone, *clusters[i]) ? kSameTargetBonusSeconds : 0.0);
  }
  return times;
}

RoutingProblem ClusterCoordinator::tourProblem(std::span<const DroneStatus> drones,
                                               const Clusters& clusters) {
  const int count = static_cast<int>(clusters.size());
  RoutingProblem problem;
  problem.costs = CostMatrix(count + static_cast<int>(drones.size()));
  fillPairCosts(clusterCentroids(clusters), 1.0 / onboard_.limits.speed, graph_, problem.costs);
  for (int drone = 0; drone < std::ssize(drones); ++drone) {
    problem.vehicles.push_back({count + drone, kOpenEnd});
    const std::vector<double> times = travelTimes(drones[drone], clusters);
    for (int i = 0; i < count; ++i) problem.costs(count + drone, i) = toCost(times[i]);
  }
  return problem;
}

void ClusterCoordinator::putMarks(ByteWriter& writer, const Marks& marks) const {
  const std::size_t count = std::min<std::size_t>(marks.size(), kMaxMarks);
  writer.putVarint(count);
  for (std::size_t i = 0; i < count; ++i) {
    putPosition(writer, marks[i * marks.size() / count], onboard_.briefing.box);
  }
}

ClusterCoordinator::Marks ClusterCoordinator::getMarks(ByteReader& reader) const {
  Marks marks(reader.getBelow(kMaxMarks + 1));
  for (Vec3& mark : marks) mark = getPosition(reader, onboard_.briefing.box);
  return marks;
}

ClusterCoordinator::Marks ClusterCoordinator::marksOf(const Clusters& clusters,
                                                      const std::vector<int>& chosen) {
  Marks marks(chosen.size());
  std::ranges::transform(chosen, marks.begin(), [&](int i) { return clusters[i]->centroid; });
  return marks;
}

int ClusterCoordinator::ownerOf(const Cluster& cluster, const std::vector<Marks>& marks_by_drone) {
  std::pair nearest(kUnlimited, -1);
  for (int drone = 0; drone < std::ssize(marks_by_drone); ++drone) {
    for (const Vec3& mark : marks_by_drone[drone]) {
      // In whole decimetres, so that rounding on the radio does not decide a tie.
      nearest = std::min(nearest, {std::round(10.0 * (mark - cluster.centroid).norm()), drone});
    }
  }
  return nearest.second;
}

}  // namespace racer
