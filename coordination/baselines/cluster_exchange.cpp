#include "coordination/baselines/cluster_exchange.hpp"

#include <array>

namespace racer {

ClusterExchange::ClusterExchange(const Onboard& onboard, const CoordinationParams& params)
    : ClusterCoordinator(onboard, params), marks_(onboard.briefing.starts.size()) {}

void ClusterExchange::negotiate(Tick now, const DroneStatus& status, Outbox& outbox) {
  const std::optional<int> partner = roster().choosePartner(now, status);
  if (!partner) return;
  const Clusters live = liveClusters(now);
  const ScopedTimer timer(onboard().times[Module::kPartition]);
  const std::vector<Marks> marks = marksAndDrones(now, status);
  Clusters shared;
  Routes current(2);
  for (Cluster* cluster : live) {
    const int owner = ownerOf(*cluster, marks);
    if (owner != id() && owner != *partner) continue;
    current[owner == id() ? 0 : 1].push_back(static_cast<int>(shared.size()));
    shared.push_back(cluster);
  }
  const std::array pair = {status, roster().peer(*partner).status};
  const RoutingProblem problem = tourProblem(pair, shared);
  for (const int vehicle : {0, 1}) {
    current[vehicle] = bestOrder(problem, vehicle, current[vehicle], onboard().router);
  }
  const std::optional<Routes> routes = divide(problem, current);
  if (!routes) {
    roster().noteSuccess(*partner, now);
    return;
  }
  roster().noteAttempt(id(), now);
  sendDivision(MessageKind::kPartitionRequest, *partner, marksOf(shared, routes->front()),
               marksOf(shared, routes->back()), outbox);
}

ClusterCoordinator::Clusters ClusterExchange::choose(Tick now, const DroneStatus& status,
                                                     const Clusters& live) {
  // A drone that has run out of work takes over that of teammates it no longer hears.
  for (int drone = 0; marks_[id()].empty() && drone < roster().size(); ++drone) {
    if (!roster().inContact(drone, now)) marks_[drone].clear();
  }
  const std::vector<Marks> marks = marksAndDrones(now, status);
  Clusters own;
  marks_[id()].clear();
  for (Cluster* cluster : live) {
    if (ownerOf(*cluster, marks) != id()) continue;
    own.push_back(cluster);
    marks_[id()].push_back(cluster->centroid);
  }
  return own;
}

void ClusterExchange::hear(Tick now, MessageKind kind, int sender, ByteReader& reader,
                           Outbox& outbox) {
  if (kind != MessageKind::kStatus) {
    hearDivision(now, kind, sender, reader, outbox);
    return;
  }
  Marks marks = getMarks(reader);
  // A status sent before the last interaction would undo it.
  if (reader.ok() && !roster().attemptedLately(sender, now)) marks_[sender] = std::move(marks);
}

/// A response repeats the division that it accepts. A refusal is silence.
void ClusterExchange::hearDivision(Tick now, MessageKind kind, int sender, ByteReader& reader,
                                   Outbox& outbox) {
  const int partner = roster().readDrone(reader);
  Marks senders = getMarks(reader);
  Marks partners = getMarks(reader);
  if (!reader.ok()) return;
  roster().noteAttempt(sender, now);
  if (kind == MessageKind::kPartitionRequest) {
    if (partner != id() || roster().attemptedLately(id(), now)) return;
    roster().noteAttempt(id(), now);
    sendDivision(MessageKind::kPartitionResponse, sender, partners, senders, outbox);
  }
  marks_[sender] = std::move(senders);
  marks_[partner] = std::move(partners);
  if (partner != id()) return;
  roster().noteSuccess(sender, now);
  roster().noteExchange(sender);
  reassign();
}

void ClusterExchange::sendDivision(MessageKind kind, int partner, const Marks& own,
                                   const Marks& theirs, Outbox& outbox) {
  ByteWriter message = roster().begin(kind);
  message.putVarint(partner);
  putMarks(message, own);
  putMarks(message, theirs);
  outbox.emplace_back(std::move(message));
}

/// A drone counts as a mark itself, so that it gets the clusters that it discovers.
std::vector<ClusterCoordinator::Marks> ClusterExchange::marksAndDrones(Tick now,
                                                                       const DroneStatus& status) {
  std::vector<Marks> marks = marks_;
  marks[id()].push_back(status.position);
  for (int drone = 0; drone < roster().size(); ++drone) {
    if (roster().inContact(drone, now))
      marks[drone].push_back(roster().peer(drone).status.position);
  }
  return marks;
}

}  // namespace racer
