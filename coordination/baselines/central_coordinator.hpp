#pragma once

#include "coordination/baselines/cluster_coordinator.hpp"

namespace racer {

/// A central method. The working drone with the lowest number carries the server: it allocates on
/// its own map, from the statuses that it hears, and broadcasts each drone's marks.
class CentralCoordinator : public ClusterCoordinator {
 public:
  CentralCoordinator(const Onboard& onboard, const CoordinationParams& params);

 protected:
  /// For each of `drones`, indices into `live`. `last` holds their marks so far.
  virtual Routes allocate(std::span<const DroneStatus> drones, const std::vector<Marks>& last,
                          const Clusters& live) = 0;
  /// By drone, as last allocated.
  [[nodiscard]] const std::vector<Marks>& marks() const { return marks_; }

 private:
  void negotiate(Tick now, const DroneStatus& status, Outbox& outbox) final;
  void hear(Tick now, MessageKind kind, int sender, ByteReader& reader, Outbox& outbox) final;
  void addToStatus(ByteWriter& message) const final { putMarks(message, dropped()); }
  [[nodiscard]] int server(Tick now);
  void setMarks(int drone, Marks marks);

  std::vector<Marks> marks_;
  /// By drone: clusters that it has reported as no use to allocate.
  std::vector<Marks> dropped_by_;
  Tick next_allocation_ = 0;
};

}  // namespace racer
