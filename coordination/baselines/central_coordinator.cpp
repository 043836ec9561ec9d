#include "coordination/baselines/central_coordinator.hpp"

namespace racer {
namespace {

/// A first mark that moves less than this is still the same job.
constexpr double kSameJob = 1.0;
constexpr double kSameCluster = 0.3;

}  // namespace

CentralCoordinator::CentralCoordinator(const Onboard& onboard, const CoordinationParams& params)
    : ClusterCoordinator(onboard, params),
      marks_(onboard.briefing.starts.size()),
      dropped_by_(marks_.size()) {}

void CentralCoordinator::negotiate(Tick now, const DroneStatus& status, Outbox& outbox) {
  if (status.halted || id() != server(now) || now < next_allocation_) return;
  next_allocation_ = now + toTicks(params().central_interval);
  Clusters live = liveClusters(now);
  for (const Marks& marks : dropped_by_) {
    for (const Vec3& mark : marks) {
      std::erase_if(live, [&](const Cluster* cluster) {
        return (cluster->centroid - mark).norm() < kSameCluster;
      });
    }
  }
  const ScopedTimer timer(onboard().times[Module::kPartition]);
  std::vector<DroneStatus> drones;
  std::vector<Marks> last;
  for (int drone = 0; drone < roster().size(); ++drone) {
    if (roster().isMissing(drone, now)) continue;
    drones.push_back(drone == id() ? status : roster().peer(drone).status);
    last.push_back(marks_[drone]);
  }
  const Routes routes = allocate(drones, last, live);
  auto route = routes.begin();
  for (int drone = 0; drone < roster().size(); ++drone) {
    setMarks(drone, roster().isMissing(drone, now) ? Marks() : marksOf(live, *route++));
    if (roster().size() == 1) return;
    ByteWriter message = roster().begin(MessageKind::kPartitionRequest);
    message.putVarint(drone);
    putMarks(message, marks_[drone]);
    outbox.emplace_back(std::move(message));
  }
}

void CentralCoordinator::hear(Tick now, MessageKind kind, int sender, ByteReader& reader,
                              Outbox& /*outbox*/) {
  if (kind == MessageKind::kStatus) dropped_by_[sender] = getMarks(reader);
  if (kind != MessageKind::kPartitionRequest || sender != server(now)) return;
  const int drone = roster().readDrone(reader);
  Marks marks = getMarks(reader);
  if (reader.ok()) setMarks(drone, std::move(marks));
}

int CentralCoordinator::server(Tick now) {
  int drone = 0;
  while (roster().isMissing(drone, now)) ++drone;
  return drone;
}

void CentralCoordinator::setMarks(int drone, Marks marks) {
  const Marks& old = marks_[drone];
  if (drone == id() && !marks.empty() && (old.empty() || (old[0] - marks[0]).norm() > kSameJob)) {
    reassign();
  }
  marks_[drone] = std::move(marks);
}

}  // namespace racer
