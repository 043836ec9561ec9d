#pragma once

#include "coordination/baselines/cluster_coordinator.hpp"

namespace racer {

/// Pairs of drones re-divide their clusters, by the requests and responses of Algorithm 2. A new
/// cluster goes to the nearest mark or drone. Statuses repeat the marks, which heals a lost reply.
class ClusterExchange : public ClusterCoordinator {
 public:
  ClusterExchange(const Onboard& onboard, const CoordinationParams& params);

 protected:
  /// Better routes for the two vehicles of `problem`, if there are any.
  virtual std::optional<Routes> divide(RoutingProblem problem, const Routes& current) = 0;

 private:
  void negotiate(Tick now, const DroneStatus& status, Outbox& outbox) final;
  Clusters choose(Tick now, const DroneStatus& status, const Clusters& live) final;
  void hear(Tick now, MessageKind kind, int sender, ByteReader& reader, Outbox& outbox) final;
  void addToStatus(ByteWriter& message) const final { putMarks(message, marks_[id()]); }

  void hearDivision(Tick now, MessageKind kind, int sender, ByteReader& reader, Outbox& outbox);
  void sendDivision(MessageKind kind, int partner, const Marks& own, const Marks& theirs,
                    Outbox& outbox);
  std::vector<Marks> marksAndDrones(Tick now, const DroneStatus& status);

  std::vector<Marks> marks_;
};

}  // namespace racer
